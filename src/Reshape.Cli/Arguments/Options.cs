namespace Reshape.Cli;

/// <summary>
/// The options that several commands share. One that belongs to a single command stands in that command's file.
/// </summary>
internal static class Options
{
    public static readonly Option From = new(
        "--from",
        '\0',
        "FORMAT",
        "The format of the input. The default goes by the extension, and else is JSON"
    )
    {
        Choices = FormatNames.Readable,
    };
    public static readonly Option Lines = new("--lines", 'l', "", "Short for --from jsonl");
    public static readonly Option Strict = new(
        "--strict",
        '\0',
        "",
        "Refuse comments, trailing commas and a byte-order mark in JSON"
    );
    public static readonly Option Encoding = new(
        "--encoding",
        '\0',
        "NAME",
        "The encoding of the input, such as shift_jis. The default is UTF-8, UTF-16, UTF-32 or Windows-1252, as detected"
    );
    public static readonly Option Delimiter = new(
        "--delimiter",
        '\0',
        "CHAR",
        "What stands between the cells of a table. The default is detected"
    );
    public static readonly Option NoHeader = new(
        "--no-header",
        '\0',
        "",
        "A table has no row of names: each row is an array"
    );
    public static readonly Option SkipRows = new(
        "--skip-rows",
        '\0',
        "N",
        "How many lines stand above a table. The default is detected"
    );
    public static readonly Option Strings = new("--strings", '\0', "", "Read every cell of a table as text");
    public static readonly Option RawCells = new(
        "--raw-cells",
        '\0',
        "",
        "Neither guard formulas with an apostrophe nor trim cells"
    );
    public static readonly Option To = new(
        "--to",
        '\0',
        "FORMAT",
        "The format of the output. The default goes by the extension of -o, and else is that of the input"
    )
    {
        Choices = FormatNames.Writable,
    };
    public static readonly Option Compact = new("--compact", 'c', "", "Write JSON on one line");
    public static readonly Option Raw = new(
        "--raw",
        'r',
        "",
        "Write strings without quotes, and an array as one item a line"
    );
    public static readonly Option Output = new(
        "--output",
        'o',
        "FILE",
        "Write to a file, which is replaced whole or not at all"
    );
    public static readonly Option InPlace = new(
        "--in-place",
        'i',
        "",
        "Edit each file, and keep its comments and layout"
    );
    public static readonly Option Reformat = new(
        "--reformat",
        '\0',
        "",
        "Lay the result out afresh, without its comments"
    );
    public static readonly Option Threads = new(
        "--threads",
        '\0',
        "N",
        "How many threads work on records. The default is every core"
    );
    public static readonly Option Memory = new(
        "--memory",
        '\0',
        "SIZE",
        "How much sort, group, summarize and uniq may hold before they use the disk, such as 500M. The default is half of all"
    );
    public static readonly Option Quiet = new("--quiet", '\0', "", "Show no warnings");
    public static readonly Option FailOnWarning = new(
        "--fail-on-warning",
        '\0',
        "",
        "Exit with 4 after a warning, and replace no file"
    );
    public static readonly Option Help = new("--help", 'h', "", "Show this help");
    public static readonly Option Version = new("--version", '\0', "", "Show the version");

    /// <summary>For every command that reads data.</summary>
    public static Option[] Reading =>
        [From, Lines, Strict, Encoding, Delimiter, NoHeader, SkipRows, Strings, RawCells, Quiet, FailOnWarning];

    /// <summary>For every command that writes data.</summary>
    public static Option[] Writing => [To, Compact, Raw, Output, .. OutputStyle.All, .. ColorChoice.Options];

    /// <summary>For every command that can edit files, through <see cref="InPlaceEdit"/>.</summary>
    public static Option[] Editing => [InPlace, Reformat, DryRun.Option];
}
