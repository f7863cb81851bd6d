using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Reshape.Values;

/// <summary>
/// Reads a date by position: ISO 8601 with or without its hyphens and colons, and the near spellings that git, Go,
/// Python and databases write, such as <c>2024-03-01 09:00:00 +0100</c> and <c>2024/03/01 09:00 UTC</c>.
/// </summary>
internal ref struct IsoDateReader(ReadOnlySpan<byte> text)
{
    private const int MostOffsetMinutes = 14 * 60;

    private ReadOnlySpan<byte> _rest = text;
    private bool _isMalformed;

    /// <summary>Gives null if the text is not such a date.</summary>
    public WrittenDate? Read() => ReadUsual(_rest) ?? ReadAny();

    /// <summary>Reads <c>2024-03-01T09:00:00</c>, with or without a <c>Z</c>, and checks most of it at once.</summary>
    private static WrittenDate? ReadUsual(ReadOnlySpan<byte> text)
    {
        var isUtc = text.Length == 20 && text[19] == 'Z';
        if (!isUtc && text.Length != 19)
            return null;

        // Taking away the pattern leaves the value of each digit, and a zero for each mark.
        var head = Vector128.Create(text) - Vector128.Create("0000-00-00T00:00"u8);
        var most = Vector128.Create((byte)9, 9, 9, 9, 0, 1, 9, 0, 3, 9, 0, 2, 9, 0, 5, 9);
        if (
            Vector128.GreaterThanAny(head, most)
            || text[16..19] is not [(byte)':', >= (byte)'0' and <= (byte)'5', >= (byte)'0' and <= (byte)'9']
        )
            return null;

        var (year, month, day) = ((PairAt(text, 0) * 100) + PairAt(text, 2), PairAt(text, 5), PairAt(text, 8));
        var hour = PairAt(text, 11);
        if (hour > 23 || !Dates.IsDay(year, month, day))
            return null;
        var seconds = (((hour * 60) + PairAt(text, 14)) * 60) + PairAt(text, 17);
        return new(new DateTime(year, month, day).Ticks + (seconds * TimeSpan.TicksPerSecond), isUtc ? 0 : null);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int PairAt(ReadOnlySpan<byte> digits, int start) =>
        ((digits[start] - '0') * 10) + (digits[start + 1] - '0');

    private WrittenDate? ReadAny()
    {
        var year = (Pair() * 100) + Pair();
        var separator = _rest is [(byte)'-' or (byte)'/', ..] ? (char)_rest[0] : '-';
        var hasSeparators = Take(separator);
        var month = Pair();
        _isMalformed |= Take(separator) != hasSeparators;
        var day = Pair();
        var time = 0L;
        int? offset = null;
        if (Take('T') || Take('t') || Take(' '))
        {
            time = ReadTime(hasColons: hasSeparators);
            offset = ReadOffset();
        }

        if (_isMalformed || !_rest.IsEmpty || !Dates.IsDay(year, month, day))
            return null;
        var clock = new DateTime(year, month, day).Ticks + time;
        var instant = clock - ((offset ?? 0) * TimeSpan.TicksPerMinute);
        return instant < 0 || instant > DateTime.MaxValue.Ticks ? null : new(clock, offset);
    }

    private long ReadTime(bool hasColons)
    {
        var hour = Pair();
        _isMalformed |= Take(':') != hasColons;
        var minute = Pair();
        var hasSeconds = hasColons ? Take(':') : IsAtDigit();
        var second = hasSeconds ? Pair() : 0;
        _isMalformed |= hour > 23 || minute > 59 || second > 59;
        var ticks = ((((hour * 60) + minute) * 60) + second) * TimeSpan.TicksPerSecond;
        if (!hasSeconds || !(Take('.') || Take(',')))
            return ticks;

        // Digits past the seventh are worth less than a tick, and count for nothing.
        for (var worth = TimeSpan.TicksPerSecond / 10; IsAtDigit(); worth /= 10)
        {
            ticks += (_rest[0] - '0') * worth;
            _rest = _rest[1..];
        }

        return ticks;
    }

    /// <summary>The offset in minutes, or null if there is none.</summary>
    private int? ReadOffset()
    {
        if (_rest.IsEmpty)
            return null;
        Take(' ');
        if (Take('Z') || Take('z') || Take("UTC"u8) || Take("GMT"u8))
            return 0;
        var isBehind = Take('-');
        _isMalformed |= !isBehind && !Take('+');
        var hours = Pair();
        var minutes = Take(':') || IsAtDigit() ? Pair() : 0;
        var offset = (hours * 60) + minutes;
        _isMalformed |= minutes > 59 || offset > MostOffsetMinutes;
        if (offset == 0)
            Take(" UTC"u8);
        return isBehind ? -offset : offset;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Pair()
    {
        if (_rest is [>= (byte)'0' and <= (byte)'9' and var tens, >= (byte)'0' and <= (byte)'9' and var ones, ..])
        {
            _rest = _rest[2..];
            return ((tens - '0') * 10) + (ones - '0');
        }

        _isMalformed = true;
        return 0;
    }

    private readonly bool IsAtDigit() => _rest is [>= (byte)'0' and <= (byte)'9', ..];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Take(char wanted)
    {
        if (_rest.IsEmpty || _rest[0] != wanted)
            return false;
        _rest = _rest[1..];
        return true;
    }

    private bool Take(ReadOnlySpan<byte> wanted)
    {
        if (!_rest.StartsWith(wanted))
            return false;
        _rest = _rest[wanted.Length..];
        return true;
    }
}
