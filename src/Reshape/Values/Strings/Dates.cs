using System.Globalization;

namespace Reshape.Values;

/// <summary>ISO 8601 text, with no part for culture or the machine's time zone.</summary>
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
        // .NET reads seven digits of a fraction, and other systems write nine.
        if (
            text.IndexOf('.') is > 0 and var dot
            && text.AsSpan(dot + 1).IndexOfAnyExceptInRange('0', '9') is var end
            && (end < 0 ? text.Length - dot - 1 : end) is > 7 and var digits
        )
            text = text.Remove(dot + 8, digits - 7);
        return DateTimeOffset.TryParseExact(
            text,
            Formats,
            CultureInfo.InvariantCulture,
            DateTimeStyles.AssumeUniversal,
            out var date
        )
            ? date
            : null;
    }

    /// <summary>Writes <c>2024-03-01T09:00:00Z</c>, with a fraction or an offset only if there is one.</summary>
    public static string Print(DateTimeOffset date) =>
        date.ToString(
            date.Offset == TimeSpan.Zero ? "yyyy-MM-dd'T'HH:mm:ss.FFFFFFF'Z'" : "yyyy-MM-dd'T'HH:mm:ss.FFFFFFFzzz",
            CultureInfo.InvariantCulture
        );
}
