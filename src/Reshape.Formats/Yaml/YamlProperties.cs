namespace Reshape.Formats.Yaml;

/// <summary>
/// What stands between a value and the colon, dash or bracket before it: an anchor, a tag, both or neither.
/// </summary>
/// <param name="IndicatorEnd">Where the colon, dash or bracket ends.</param>
internal record struct YamlProperties(int IndicatorEnd)
{
    public string? Anchor { get; set; }

    /// <summary>The tag in a form that needs no directive: <c>!Ref</c>, <c>!!str</c> or <c>!&lt;uri&gt;</c>.</summary>
    public string? Tag { get; set; }

    public int Start { get; set; } = IndicatorEnd;

    public int End { get; set; } = IndicatorEnd;

    public readonly bool IsEmpty => Anchor is null && Tag is null;
}
