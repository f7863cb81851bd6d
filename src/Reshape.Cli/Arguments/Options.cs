namespace Reshape.Cli;

/// <summary>The options that several commands share. One that belongs to a single command stands in that command's file.</summary>
internal static class Options
{
    public static readonly Option From = new("--from", '\0', "FORMAT", "The format of the input. The default goes by the extension, and else is JSON") { Choices = FormatNames.Readable };
    public static readonly Option Lines = new("--lines", 'l', "", "Short for --from jsonl");
    public static readonly Option Strict = new("--strict", '\0', "", "Refuse comments, trailing commas and a byte-order mark in JSON");
    public static readonly Option To = new("--to", '\0', "FORMAT", "The format of the output. The default goes by the extension of -o, and else is that of the input") { Choices = FormatNames.Writable };
    public static readonly Option Compact = new("--compact", 'c', "", "Write JSON on one line");
    public static readonly Option Raw = new("--raw", 'r', "", "Write strings without quotes, and an array as one item a line");
    public static readonly Option Output = new("--output", 'o', "FILE", "Write to a file, which is replaced whole or not at all");
    public static readonly Option Threads = new("--threads", '\0', "N", "How many threads work on records. The default is every core");
    public static readonly Option Help = new("--help", 'h', "", "Show this help");
    public static readonly Option Version = new("--version", '\0', "", "Show the version");

    /// <summary>For every command that reads data.</summary>
    public static Option[] Reading => [From, Lines, Strict];

    /// <summary>For every command that writes data.</summary>
    public static Option[] Writing => [To, Compact, Raw, Output];
}
