namespace Reshape.Cli;

/// <summary>The ANSI codes of colours, for <see cref="StandardStream.Paint"/>.</summary>
internal static class AnsiStyle
{
    public const string Red = "31";
    public const string Green = "32";
    public const string Yellow = "33";
    public const string Cyan = "36";

    public const string BoldRed = "1;31";
    public const string BoldYellow = "1;33";
    public const string BoldCyan = "1;36";
}
