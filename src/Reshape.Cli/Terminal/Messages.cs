namespace Reshape.Cli;

/// <summary>One-line messages on standard error. They may quote data, so control characters are escaped.</summary>
internal static class Messages
{
    public static void Warn(string text) => Write(AnsiStyle.BoldYellow, "warning", text);

    public static void Note(string label, string text) => Write(AnsiStyle.BoldCyan, label, text);

    private static void Write(string style, string label, string text) =>
        StandardStream.Error.Write($"{StandardStream.Error.Paint(style, label + ":")} {Printable.Escape(text)}\n");
}
