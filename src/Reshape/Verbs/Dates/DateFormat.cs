using System.Collections.Concurrent;
using System.Globalization;
using Reshape.Execution;
using Reshape.Values;

namespace Reshape.Verbs;

/// <summary>A .NET date format that has been checked, for reading and writing in the invariant culture.</summary>
internal sealed class DateFormat
{
    private const int MostCached = 256;
    private const int LongestFormat = 1000;

    // A call with an argument from the data is set up again for each record.
    private static readonly ConcurrentDictionary<string, DateFormat> Cache = new();

    private readonly string _text;
    private readonly DigitLayout? _layout;

    // With no year .NET would take today's date, and the same input would give another answer tomorrow. So such a
    // format reads with a year put first.
    private readonly string? _withYear;

    private DateFormat(string text)
    {
        if (text.Length > LongestFormat)
            throw new ReshapeDataException($"{Description.Of(text)} is too long for a date format");
        _text = text;

        // A format of one letter is the name of a standard pattern.
        var isStandard = text.Length <= 1;
        if (!isStandard)
            FormatMistakes.Check(text, FormatPiece.Split(text));
        RequireValid(text);
        var pattern = text.Length == 1 ? DateTimeFormatInfo.InvariantInfo.GetAllDateTimePatterns(text[0])[0] : text;
        var pieces = FormatPiece.Split(pattern);
        _layout = isStandard ? null : DigitLayout.TryCreate(pieces);
        _withYear = Has('y') ? null : $"yyyy'|'{pattern}";
        LacksHalfOfDay = Has('h') && !Has('t');
        SaysUtc = !isStandard && !Has('z') && !Has('K') && FormatWords.SayUtc(pieces);
        WarningForReading = FormatWords.FindLoneDirective(text);

        // A clock's "h:mm" is likely to be meant. With a leading zero, or after a day, it is a timestamp.
        var losesHalfOfDay = LacksHalfOfDay && (Has('d') || Array.Exists(pieces, piece => piece.Written == "hh"));
        if (losesHalfOfDay)
            WarningForWriting = new(null, "hh with no tt writes 15:00 as 03:00", "HH is the hour from 0 to 23");
        else if (!isStandard)
            WarningForWriting = WarningForReading ?? FormatWords.FindMistake(pieces);

        bool Has(char field) => Array.Exists(pieces, piece => piece.Field == field);
    }

    /// <summary>Whether it has hours from 1 to 12, and nothing to tell the morning from the afternoon.</summary>
    public bool LacksHalfOfDay { get; }

    /// <summary>Whether it has no offset, but text which says that the time is in UTC, such as a final Z.</summary>
    public bool SaysUtc { get; }

    /// <summary>What is likely to be read otherwise than its author meant, or null.</summary>
    public ProgramWarning? WarningForReading { get; }

    /// <summary>What is likely to be written otherwise than its author meant, or null.</summary>
    public ProgramWarning? WarningForWriting { get; }

    public static DateFormat Of(string text)
    {
        if (Cache.TryGetValue(text, out var known))
            return known;
        if (Cache.Count >= MostCached)
            Cache.Clear();
        return Cache[text] = new(text);
    }

    public Value Write(DateTimeOffset date)
    {
        if (SaysUtc && date.Offset != TimeSpan.Zero)
            throw new ReshapeDataException($"{this} says that the time is in UTC, but the zone's is not")
            {
                Hint = "write zzz for the zone's offset, or leave out the zone",
            };
        return _layout?.Write(date.DateTime) ?? date.ToString(_text, CultureInfo.InvariantCulture);
    }

    /// <summary>Reads a string, or the digits of a number. It gives null if they do not fit.</summary>
    public WrittenDate? Read(Value value)
    {
        var date = ReadExactly(value);

        // Logs pad a day with a space, as in "Mar  1".
        if (date is null && value.IsString)
            date = ReadExactly(value.AsString().Replace("  ", " ", StringComparison.Ordinal));
        return SaysUtc && date is { Offset: null } clock ? clock with { Offset = 0 } : date;
    }

    public override string ToString() => PathText.Quote(_text);

    private WrittenDate? ReadExactly(Value value)
    {
        if (value.Form == Form.PlainText && _layout?.Read(value.Bytes) is { } quick)
            return quick;
        var text = (_withYear is null ? "" : "1970|") + Strings.TextOf(value).Trim();
        var format = _withYear ?? _text;
        var culture = CultureInfo.InvariantCulture;
        if (!DateTimeOffset.TryParseExact(text, format, culture, DateTimeStyles.AssumeUniversal, out var date))
            return null;

        // Only a DateTime tells an offset of zero from no offset.
        var lacksOffset =
            date.Offset == TimeSpan.Zero
            && DateTime.TryParseExact(text, format, culture, DateTimeStyles.AdjustToUniversal, out var clock)
            && clock.Kind == DateTimeKind.Unspecified
            && format is not ("r" or "R" or "u");
        return lacksOffset ? new(date.Ticks, null) : WrittenDate.Of(date);
    }

    private static void RequireValid(string text)
    {
        try
        {
            _ = DateTimeOffset.UnixEpoch.ToString(text, CultureInfo.InvariantCulture);
        }
        catch (FormatException bad)
        {
            throw new ReshapeDataException($"{PathText.Quote(text)} is not a date format", bad)
            {
                Hint = text is "H" or "h" or "z" or "K" ? $"for one field by itself, write \"%{text}\"" : null,
            };
        }
    }
}
