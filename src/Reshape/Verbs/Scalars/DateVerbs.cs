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
        {
            var text = Strings.TextOf(value).Trim();
            return (format is null ? Dates.ParseIso(text) : ReadExactly(text, format))?.ToUniversalTime()
                ?? throw new ReshapeDataException(
                    $"{Description.Of(value)} is not a date {(format is null ? "in ISO 8601" : $"in the format {PathText.Quote(format)}")}"
                )
                {
                    Hint = format is null ? "give its format, as in toDate(\"dd/MM/yyyy\")" : null,
                };
        }

        var milliseconds = value.IsNumber
            ? Numbers.ToDouble(value)
            : throw Description.Needs(name, "a string or a number", value);
        if (
            milliseconds < DateTimeOffset.MinValue.ToUnixTimeMilliseconds()
            || milliseconds > DateTimeOffset.MaxValue.ToUnixTimeMilliseconds()
        )
            throw Description.Needs(name, "milliseconds since 1970, within the years 1 to 9999", value);
        return DateTimeOffset.UnixEpoch.AddTicks(
            (long)(
                decimal.Parse(NumberText.Print(milliseconds), NumberStyles.Float, CultureInfo.InvariantCulture)
                * TimeSpan.TicksPerMillisecond
            )
        );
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

        // These would be printed as they stand, or as other fields, with no sign that anything was wrong.
        var unquoted = string.Concat(format.Split('\'').Where((_, i) => i % 2 == 0));
        return
            unquoted.Contains("YY", StringComparison.Ordinal)
            || unquoted.Contains("DD", StringComparison.Ordinal)
            || unquoted.Contains("%Y", StringComparison.Ordinal)
            ? throw new ReshapeDataException($"{PathText.Quote(format)} is not a .NET date format")
            {
                Hint = "write it as in \"yyyy-MM-dd HH:mm:ss\"",
            }
            : format;
    }

    // Where the format has no year, .NET takes today's date, and the same input would give another answer tomorrow.
    private static DateTimeOffset? ReadExactly(string text, string format)
    {
        if (format.Length > 1 ? !format.Contains('y') : format is "t" or "T" or "m" or "M")
            (text, format) = (
                $"1970|{text}",
                $"yyyy'|'{(format.Length > 1 ? format : DateTimeFormatInfo.InvariantInfo.GetAllDateTimePatterns(format[0])[0])}"
            );
        return DateTimeOffset.TryParseExact(
            text,
            format,
            CultureInfo.InvariantCulture,
            DateTimeStyles.AssumeUniversal,
            out var date
        )
            ? date
            : null;
    }
}
