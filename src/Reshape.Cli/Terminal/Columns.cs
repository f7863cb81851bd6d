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
            width -= Width(rune);
            // One column must be left for the ellipsis.
            if (width < 1)
                break;
            length += rune.Utf16SequenceLength;
        }
        return text[..length] + "…";
    }

    /// <summary>Breaks text into lines at its spaces.</summary>
    public static IEnumerable<string> Wrap(string text, int width)
    {
        while (text.Length > width)
        {
            var space = text.LastIndexOf(' ', width);
            if (space <= 0)
                break;
            yield return text[..space];
            text = text[(space + 1)..];
        }
        yield return text;
    }

    private static int Width(Rune rune)
    {
        var category = Rune.GetUnicodeCategory(rune);
        if (category is UnicodeCategory.NonSpacingMark or UnicodeCategory.EnclosingMark or UnicodeCategory.Format)
            return 0;
        return IsWide(rune) ? 2 : 1;
    }

    private static bool IsWide(Rune rune) =>
        rune.Value switch
        {
            >= 0x1100 and <= 0x115F => true, // Hangul Jamo
            >= 0x2E80 and <= 0xA4CF => true, // CJK radicals, kana and ideographs, and Yi
            >= 0xAC00 and <= 0xD7A3 => true, // Hangul syllables
            >= 0xF900 and <= 0xFAFF => true, // CJK compatibility ideographs
            >= 0xFE30 and <= 0xFE6F => true, // CJK compatibility forms and small forms
            >= 0xFF00 and <= 0xFF60 => true, // Full-width ASCII
            >= 0xFFE0 and <= 0xFFE6 => true, // Full-width signs
            >= 0x1F300 and <= 0x1FAFF => true, // Emoji
            >= 0x20000 and <= 0x3FFFD => true, // Rare CJK ideographs
            _ => false,
        };
}
