using System.Globalization;
using System.Text;

namespace Reshape.Cli;

/// <summary>
/// Makes a file's name from a pattern and a value's text. No text leads out of the pattern's folder, and no name is
/// given twice, even where the file system ignores case. The names are the same on every system.
/// </summary>
internal sealed class PartNames(string pattern)
{
    public const string Hole = "{}";

    // A name has at most 255 bytes, and the pattern needs some of them.
    private const int MostBytes = 150;

    // Some system gives each of these a meaning, but for the last two, which are our own marks.
    private const string Reserved = "/\\:*?\"<>|%~";

    private static readonly string[] WindowsDevices = ["CON", "PRN", "AUX", "NUL", "CONIN$", "CONOUT$"];

    private readonly Dictionary<string, int> _uses = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>
    /// The path for a value that has none yet. If its name is taken, it gets <c>~2</c>, <c>~3</c> and so on.
    /// </summary>
    public string Add(string text)
    {
        var name = text == "" ? "empty" : Escape(text);
        var use = _uses[name] = _uses.GetValueOrDefault(name) + 1;
        return pattern.Replace(Hole, use == 1 ? name : $"{name}~{use}", StringComparison.Ordinal);
    }

    /// <summary>Writes what is not safe in a name as a URL does: <c>a/b</c> becomes <c>a%2Fb</c>.</summary>
    private static string Escape(string text)
    {
        var name = new StringBuilder();
        var size = 0;
        // A first dot would hide the file or name a folder, and a first dash would make an option of it.
        var isSafeHere = text[0] is not ('.' or '-' or ' ') && !IsWindowsDevice(text);
        foreach (var rune in text.EnumerateRunes())
        {
            var piece = isSafeHere && IsSafe(rune) ? rune.ToString() : PercentEncoded(rune);
            size += Encoding.UTF8.GetByteCount(piece);
            if (size > MostBytes)
                break;
            name.Append(piece);
            isSafeHere = true;
        }

        // Windows drops a last dot or space.
        var last = name[^1];
        if (last is '.' or ' ')
            name.Remove(name.Length - 1, 1).Append(PercentEncoded(new Rune(last)));
        return name.ToString();
    }

    private static bool IsSafe(Rune rune)
    {
        if (rune.IsAscii)
            return !Rune.IsControl(rune) && !Reserved.Contains((char)rune.Value);
        var isInvisible =
            Rune.IsControl(rune) || Rune.IsWhiteSpace(rune) || Rune.GetUnicodeCategory(rune) == UnicodeCategory.Format;
        return !isInvisible && !JoinsLetterBefore(rune);
    }

    // To macOS, a letter followed by an accent, a Hangul vowel or a kana's voicing mark is the same as the joined
    // letter.
    private static bool JoinsLetterBefore(Rune rune) =>
        rune.Value is (>= 0x300 and <= 0x36F) or (>= 0x1161 and <= 0x11C2) or 0x3099 or 0x309A;

    private static bool IsWindowsDevice(string text)
    {
        var stem = text.Split('.')[0].TrimEnd(' ').ToUpperInvariant();
        var isPort = stem.Length == 4 && stem[..3] is "COM" or "LPT" && char.IsNumber(stem[3]);
        return isPort || WindowsDevices.Contains(stem);
    }

    private static string PercentEncoded(Rune rune) =>
        string.Concat(Encoding.UTF8.GetBytes(rune.ToString()).Select(part => $"%{part:X2}"));
}
