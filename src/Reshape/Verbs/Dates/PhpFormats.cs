namespace Reshape.Verbs;

/// <summary>Knows the date formats of PHP, such as <c>Y-m-d H:i:s</c>, in which each letter is a field.</summary>
internal static class PhpFormats
{
    /// <summary>The same format for .NET, or null if it is not clearly one for PHP.</summary>
    public static string? Translate(string format, FormatPiece[] pieces)
    {
        var hasMinutes = format.Contains(":i", StringComparison.Ordinal);

        // After a colon, m is the minutes of other libraries.
        var hasDate = format.Contains('Y') && format.AsSpan().ContainsAny('m', 'j');
        if ((!hasMinutes && !hasDate) || format.Contains(":m", StringComparison.Ordinal))
            return null;
        var ours = Array.ConvertAll(pieces, piece => OurSpelling(piece.Written));
        return ours.Contains(null) ? null : string.Concat(ours);
    }

    private static string? OurSpelling(string written) =>
        written switch
        {
            "Y" => "yyyy",
            "y" => "yy",
            "m" => "MM",
            "n" => "M",
            "M" => "MMM",
            "F" => "MMMM",
            "d" => "dd",
            "j" => "d",
            "D" => "ddd",
            "l" => "dddd",
            "H" => "HH",
            "G" => "H",
            "h" => "hh",
            "g" => "h",
            "i" => "mm",
            "s" => "ss",
            "v" => "fff",
            "u" => "ffffff",
            "A" or "a" => "tt",
            "P" => "zzz",
            _ => char.IsAsciiLetter(written[0]) ? null : written,
        };
}
