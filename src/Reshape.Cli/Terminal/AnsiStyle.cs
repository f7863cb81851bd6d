namespace Reshape.Cli;

/// <summary>The ANSI codes of colours.</summary>
internal static class AnsiStyle
{
    public const string Red = "31";
    public const string Green = "32";
    public const string Yellow = "33";
    public const string Magenta = "35";
    public const string Cyan = "36";
    public const string Grey = "90";

    public const string Bold = "1";
    public const string BoldRed = "1;31";
    public const string BoldYellow = "1;33";
    public const string BoldBlue = "1;34";
    public const string BoldCyan = "1;36";

    public static string Paint(string style, string text) => $"\e[{style}m{text}\e[0m";

    /// <summary>
    /// A line of a file for a terminal, in a style if there is one. Control characters are escaped, but for tabs and a
    /// last CR, which are layout.
    /// </summary>
    public static string PaintLine(string? style, string line)
    {
        var end = line.EndsWith('\r') ? "\r" : "";
        var text = string.Join('\t', line[..^end.Length].Split('\t').Select(Printable.Escape));
        return (style is null || text == "" ? text : Paint(style, text)) + end;
    }
}
