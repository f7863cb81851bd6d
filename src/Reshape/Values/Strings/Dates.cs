using System.Globalization;

namespace Reshape.Values;

/// <summary>Reads and writes ISO 8601 text, the same in any culture and time zone.</summary>
internal static class Dates
{
    private static readonly string[] Formats =
    [
        "yyyy-MM-dd'T'HH:mm:ss.FFFFFFFK",
        "yyyy-MM-dd",
        "yyyy-MM-dd'T'HH:mmK",
        "yyyy-MM-dd'T'HH:mm:ss.FFFFFFFzz",
        "yyyy-MM-dd'T'HH:mmzz",
        "yyyyMMdd'T'HHmmss.FFFFFFFK",
    ];

    /// <summary>Reads a date, or a date and time. No offset means UTC.</summary>
    public static DateTimeOffset? ParseIso(string? text)
    {
        if (text is null || text.Length is < 10 or > 64)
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
    public static string Print(DateTimeOffset date) =>
        date.ToString(
            date.Offset == TimeSpan.Zero ? "yyyy-MM-dd'T'HH:mm:ss.FFFFFFF'Z'" : "yyyy-MM-dd'T'HH:mm:ss.FFFFFFFzzz",
            CultureInfo.InvariantCulture
        );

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
