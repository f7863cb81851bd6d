namespace Reshape.Cli;

/// <summary>The formats, by their names and by the extensions of files.</summary>
internal static class FormatNames
{
    public static string[] Readable => ["json", "jsonl"];

    public static string[] Writable => [.. Readable, "table"];

    public static DataFormat? Named(string? name) => name switch
    {
        "json" => DataFormat.Json,
        "jsonl" => DataFormat.JsonLines,
        "table" => TableFormat.Table,
        _ => null,
    };

    /// <summary>The format that a file's name says, or null.</summary>
    public static DataFormat? OfFile(string? path) => Path.GetExtension(path)?.ToUpperInvariant() switch
    {
        ".JSON" or ".JSONC" => DataFormat.Json,
        ".JSONL" or ".NDJSON" => DataFormat.JsonLines,
        _ => null,
    };
}
