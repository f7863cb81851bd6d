using Reshape.Formats.Editing;

namespace Reshape.Formats.Yaml;

/// <summary>A value in YAML. Its text starts after any anchor and tag.</summary>
internal sealed class YamlNode(Value value, int start, int end) : Node(value, start, end)
{
    /// <summary>Where the colon, dash or bracket before the value ends.</summary>
    public int IndicatorEnd { get; set; }

    public string? Anchor { get; set; }

    public string? Tag { get; set; }

    /// <summary>For an alias, the node that it names.</summary>
    public YamlNode? Target { get; init; }

    /// <summary>For a mapping, those that it merges. The earliest wins.</summary>
    public IReadOnlyList<YamlNode> Merged { get; init; } = [];

    /// <summary>How many nodes this is, with every alias expanded.</summary>
    public long Size { get; init; } = 1;
}
