namespace Reshape.Cli;

/// <summary>The formats, by their names and by the extensions of files.</summary>
internal static class FormatNames
{
    public static string[] Readable => ["json", "jsonl", "csv", "tsv", "yaml", "toml", "env"];

    public static string[] Writable => [.. Readable, "table"];

    public static DataFormat? Named(string? name) =>
        name switch
        {
            null => null,
            "table" => TableFormat.Table,
            _ => DataFormat.FromName(name),
        };

    /// <summary>The format that a file's name says, or null.</summary>
    public static DataFormat? OfFile(string? path) => path is null ? null : DataFormat.FromFileName(path);
}
