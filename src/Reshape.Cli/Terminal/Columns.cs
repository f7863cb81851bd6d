using System.Globalization;
using System.Text;

namespace Reshape.Cli;

/// <summary>
/// Measures text in a terminal's columns, where East Asian letters and emoji take two and accents none.
/// </summary>
internal static class Columns
{
    public static int Width(string text) => Ascii.IsValid(text) ? text.Length : text.EnumerateRunes().Sum(Width);

    /// <summary>Cuts text to a width, and marks the cut.</summary>
    public static string Fit(string text, int width)
    {
        if (Width(text) <= width)
            return text;
        var length = 0;
        foreach (var rune in text.EnumerateRunes())
        {
            if ((width -= Width(rune)) < 1)
                break;
            length += rune.Utf16SequenceLength;
        }
        return text[..length] + "…";
    }

    private static int Width(Rune rune) =>
        Rune.GetUnicodeCategory(rune)
            is UnicodeCategory.NonSpacingMark
                or UnicodeCategory.EnclosingMark
                or UnicodeCategory.Format
            ? 0
        : rune.Value
            is (>= 0x1100 and <= 0x115F)
                or (>= 0x2E80 and <= 0xA4CF)
                or (>= 0xAC00 and <= 0xD7A3)
                or (>= 0xF900 and <= 0xFAFF)
                or (>= 0xFE30 and <= 0xFE6F)
                or (>= 0xFF00 and <= 0xFF60)
                or (>= 0xFFE0 and <= 0xFFE6)
                or (>= 0x1F300 and <= 0x1FAFF)
                or (>= 0x20000 and <= 0x3FFFD)
            ? 2
        : 1;
}
