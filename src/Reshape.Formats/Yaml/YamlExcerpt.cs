namespace Reshape.Formats.Yaml;

/// <summary>
/// What the printer is to write for a value besides its data, mostly taken from where the value was read.
/// </summary>
internal sealed record YamlExcerpt
{
    public static YamlExcerpt None { get; } = new();

    public string? Anchor { get; init; }

    public string? Tag { get; init; }

    /// <summary>
    /// The value's own text, or null if it is to be printed afresh. Its lines end in LF, and are indented as if its key
    /// or dash, or the members of a block collection, stood at column 0.
    /// </summary>
    public string? Text { get; init; }

    /// <summary>Whether the text is a block collection, which starts below its key.</summary>
    public bool IsBlock { get; init; }

    /// <summary>The comment on the value's line, with the blanks before it.</summary>
    public string Comment { get; init; } = "";

    /// <summary>The anchor and the tag, each after a space: <c> &amp;name !tag</c>.</summary>
    public string Properties => (Anchor is null ? "" : $" &{Anchor}") + (Tag is null ? "" : $" {Tag}");
}
