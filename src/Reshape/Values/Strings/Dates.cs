using System.Buffers;
using System.Globalization;
using System.Text;

namespace Reshape.Values;

/// <summary>Reads and writes ISO 8601 text, the same in any culture and time zone.</summary>
internal static class Dates
{
    private const int LongestDate = 64;

    private static readonly string[] Formats =
    [
        "yyyy-MM-dd'T'HH:mm:ss.FFFFFFFK",
        "yyyy-MM-dd",
        "yyyy-MM-dd'T'HH:mmK",
        "yyyy-MM-dd'T'HH:mm:ss.FFFFFFFzz",
        "yyyy-MM-dd'T'HH:mmzz",
        "yyyyMMdd'T'HHmmss.FFFFFFFK",
    ];

    /// <summary>Reads a string in any spelling that <see cref="IsoDateReader"/> knows, or else gives null.</summary>
    public static WrittenDate? Read(Value text)
    {
        if (text.Form == Form.PlainText && new IsoDateReader(text.Bytes).Read() is { } quick)
            return quick;
        var trimmed = Strings.Decode(text).AsSpan().Trim();
        Span<byte> bytes = stackalloc byte[LongestDate];
        if (Ascii.FromUtf16(trimmed, bytes, out var length) != OperationStatus.Done)
            return null;
        if (new IsoDateReader(bytes[..length]).Read() is { } date)
            return date;

        // .NET also takes a few odd offsets, such as +1:00.
        return ParseIso(trimmed.ToString()) is { } odd ? WrittenDate.Of(odd) : null;
    }

    public static bool IsDay(int year, int month, int day) =>
        year >= 1 && month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year, month);

    /// <summary>Reads a date, or a date and time, strictly: for checks and typed reads. No offset means UTC.</summary>
    public static DateTimeOffset? ParseIso(string? text)
    {
        if (text is null || text.Length is < 10 or > LongestDate)
            return null;
        text = text.ToUpperInvariant();
        if (text.Length > 10 && text[10] == ' ')
            text = $"{text[..10]}T{text[11..]}";
        text = ShortenFraction(text);
        var isDate = DateTimeOffset.TryParseExact(
            text,
            Formats,
            CultureInfo.InvariantCulture,
            DateTimeStyles.AssumeUniversal,
            out var date
        );
        return isDate ? date : null;
    }

    /// <summary>Writes <c>2024-03-01T09:00:00Z</c>, with a fraction or an offset only if there is one.</summary>
    public static string Print(DateTimeOffset date)
    {
        // .NET writes this standard format by position, several times as fast as any custom one.
        Span<char> text = stackalloc char[LongestDate];
        date.TryFormat(text, out var length, "O", CultureInfo.InvariantCulture);
        var offsetStart = length - "+00:00".Length;
        var clock = text[..offsetStart].TrimEnd('0').TrimEnd('.');
        return string.Concat(clock, date.Offset == TimeSpan.Zero ? "Z" : text[offsetStart..length]);
    }

    // .NET reads at most seven digits of a fraction, and other systems write nine.
    private static string ShortenFraction(string text)
    {
        const int MostDigits = 7;
        var dot = text.IndexOf('.');
        if (dot <= 0)
            return text;
        var afterDot = text.AsSpan(dot + 1);
        var digits = afterDot.IndexOfAnyExceptInRange('0', '9');
        if (digits < 0)
            digits = afterDot.Length;
        return digits > MostDigits ? text.Remove(dot + 1 + MostDigits, digits - MostDigits) : text;
    }
}
