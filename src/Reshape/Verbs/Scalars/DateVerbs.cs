using System.Globalization;
using Reshape.Values;

namespace Reshape.Verbs;

/// <summary>Dates, which are text in UTC.</summary>
internal static class DateVerbs
{
    /// <summary>Reads text in a .NET format, or else ISO 8601 text or milliseconds since 1970.</summary>
    public static DateTimeOffset Read(string name, Value value, string? format = null)
    {
        if (value.IsString || (value.IsNumber && format is not null))
            return ReadText(value, format);
        if (value.IsNumber)
            return ReadMilliseconds(name, value);
        throw Description.Needs(name, "a string or a number", value);
    }

    /// <summary>Gives the format back, or fails if it is not one.</summary>
    public static string CheckFormat(string format)
    {
        try
        {
            _ = DateTimeOffset.UnixEpoch.ToString(format, CultureInfo.InvariantCulture);
        }
        catch (FormatException bad)
        {
            throw new ReshapeDataException($"{PathText.Quote(format)} is not a date format", bad);
        }

        // .NET would take these habits of other libraries as plain text or as other fields, and report nothing.
        var unquoted = string.Concat(format.Split('\'').Where((_, i) => i % 2 == 0));
        var isForeign =
            unquoted.Contains("YY", StringComparison.Ordinal)
            || unquoted.Contains("DD", StringComparison.Ordinal)
            || unquoted.Contains("%Y", StringComparison.Ordinal);
        if (isForeign)
            throw new ReshapeDataException($"{PathText.Quote(format)} is not a .NET date format")
            {
                Hint = "write it as in \"yyyy-MM-dd HH:mm:ss\"",
            };
        return format;
    }

    private static DateTimeOffset ReadText(Value value, string? format)
    {
        var text = Strings.TextOf(value).Trim();
        var parsed = format is null ? Dates.ParseIso(text) : ReadExactly(text, format);
        if (parsed is { } date)
            return date.ToUniversalTime();
        if (format is not null)
            throw new ReshapeDataException(
                $"{Description.Of(value)} is not a date in the format {PathText.Quote(format)}"
            );
        throw new ReshapeDataException($"{Description.Of(value)} is not a date in ISO 8601")
        {
            Hint = "give its format, as in toDate(\"dd/MM/yyyy\")",
        };
    }

    private static DateTimeOffset ReadMilliseconds(string name, Value value)
    {
        var milliseconds = Numbers.ToDouble(value);
        if (
            milliseconds < DateTimeOffset.MinValue.ToUnixTimeMilliseconds()
            || milliseconds > DateTimeOffset.MaxValue.ToUnixTimeMilliseconds()
        )
            throw Description.Needs(name, "milliseconds since 1970, within the years 1 to 9999", value);

        // Multiplying the double would round, so its digits are read as a decimal first.
        var exact = decimal.Parse(NumberText.Print(milliseconds), NumberStyles.Float, CultureInfo.InvariantCulture);
        return DateTimeOffset.UnixEpoch.AddTicks((long)(exact * TimeSpan.TicksPerMillisecond));
    }

    private static DateTimeOffset? ReadExactly(string text, string format)
    {
        // A format of one letter is the name of a standard pattern.
        var isCustom = format.Length > 1;
        var lacksYear = isCustom ? !format.Contains('y') : format is "t" or "T" or "m" or "M";
        if (lacksYear)
        {
            // .NET would take today's date, and the same input would give another answer tomorrow. So 1970 is put
            // first.
            var pattern = isCustom ? format : DateTimeFormatInfo.InvariantInfo.GetAllDateTimePatterns(format[0])[0];
            text = $"1970|{text}";
            format = $"yyyy'|'{pattern}";
        }

        if (
            DateTimeOffset.TryParseExact(
                text,
                format,
                CultureInfo.InvariantCulture,
                DateTimeStyles.AssumeUniversal,
                out var date
            )
        )
            return date;
        return null;
    }
}
