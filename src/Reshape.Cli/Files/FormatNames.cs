namespace Reshape.Cli;

/// <summary>The formats, by their names and by the extensions of files.</summary>
internal static class FormatNames
{
    public static string[] Readable => ["json", "jsonl", "csv", "tsv", "yaml", "toml", "env", "lines"];

    public static string[] Writable => [.. Readable, "table", "markdown"];

    public static DataFormat? Named(string? name) =>
        name switch
        {
            null => null,
            "lines" => LinesFormat.Lines,
            "markdown" => MarkdownFormat.Markdown,
            "table" => TableFormat.Table,
            _ => DataFormat.FromName(name),
        };

    /// <summary>The format that a file's name says, or null.</summary>
    public static DataFormat? OfFile(string? path) => path is null ? null : DataFormat.FromFileName(path);

    /// <summary>The extension of a file's name, in lower case and before any <c>.gz</c>. It may be empty.</summary>
    public static string ExtensionOf(string path)
    {
        var name = path.ToLowerInvariant();
        return Path.GetExtension(name.EndsWith(".gz", StringComparison.Ordinal) ? name[..^3] : name);
    }
}
