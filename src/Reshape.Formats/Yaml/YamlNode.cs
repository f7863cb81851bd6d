using Reshape.Formats.Editing;

namespace Reshape.Formats.Yaml;

/// <summary>A value in YAML. Its text starts after any anchor and tag.</summary>
internal sealed class YamlNode(Value value, int start, int end, YamlProperties properties) : Node(value, start, end)
{
    public YamlProperties Properties => properties;

    public string? Anchor => properties.Anchor;

    /// <summary>For an alias, the node that it names.</summary>
    public YamlNode? Target { get; init; }

    /// <summary>The collection that holds it, or null for the root of a document.</summary>
    public YamlNode? Parent { get; set; }

    /// <summary>Its key or dash and itself, or null for the root of a document.</summary>
    public Member? Member { get; set; }

    /// <summary>The node of its key, if that has an anchor or is an alias.</summary>
    public YamlNode? KeyNode { get; set; }

    /// <summary>
    /// Whether it is a block of text whose value depends on what follows it: one that keeps its blank lines, or whose
    /// last line is not ended.
    /// </summary>
    public bool IsOpenEnded { get; init; }

    /// <summary>
    /// Whether it holds an anchor, an alias or an open-ended block. Its text then cannot be copied without a look
    /// inside.
    /// </summary>
    public bool HoldsDependence { get; init; }

    /// <summary>Where the text of the member before it ends, or else where its collection starts.</summary>
    public int PreviousEnd { get; set; }
}
