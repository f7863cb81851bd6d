namespace Reshape.Formats.Yaml;

/// <summary>A value or a key that has just been read, and where its text is.</summary>
internal readonly record struct YamlPiece(Value Value, int Start, int End)
{
    /// <summary>For a key, its text. It is null for a collection, which cannot be a key.</summary>
    public string? Key { get; init; }

    /// <summary>Whether a key has neither quotes nor a tag that makes it text.</summary>
    public bool IsBare { get; init; }

    /// <summary>The tag of a key, if it has one.</summary>
    public string? KeyTag { get; init; }

    /// <summary>Its node, if nodes are being built.</summary>
    public YamlNode? Node { get; init; }
}
