namespace Reshape;

/// <summary>How a JSON Schema is read. By default it reads no file, and nothing is ever fetched.</summary>
public sealed record JsonSchemaOptions
{
    /// <summary>
    /// The draft of a schema whose <c>$schema</c> is absent or cannot be read. The default is 2020-12.
    /// </summary>
    public JsonSchemaDraft? Draft { get; init; }

    /// <summary>Whether <c>format</c> is checked. Otherwise it is only a note.</summary>
    public bool CheckFormats { get; init; }

    /// <summary>The folder of the schema. References may read the files in it and below it.</summary>
    public string? Folder { get; init; }

    /// <summary>
    /// Other files that references may read. A key is a URI with the path of its file, or the start of URIs with the
    /// path of their folder.
    /// </summary>
    public IReadOnlyDictionary<string, string>? References { get; init; }

    /// <summary>Hears of a keyword that is ignored though it seems meant, such as <c>requird</c>.</summary>
    internal Action<string>? OnWarning { get; init; }

    /// <summary>Reads a file that a reference leads to. The command reads YAML and TOML too.</summary>
    internal Func<string, Value> ReadFile { get; init; } = path => Value.Parse(File.ReadAllBytes(path));

    /// <summary>A fragment such as <c>#/$defs/Pet</c>, if the schema is only that part of the document.</summary>
    internal string? Part { get; init; }

    /// <summary>Whether hints can name the command's flags.</summary>
    internal bool IsForCommand { get; init; }
}
