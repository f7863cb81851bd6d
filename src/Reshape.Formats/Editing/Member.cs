namespace Reshape.Formats.Editing;

/// <summary>The text of one key and its value, or of one item.</summary>
/// <param name="Key">The key. It is null for an item, and for a YAML merge.</param>
/// <param name="Start">
/// Where the text starts, which may be before the key: at <c>export</c>, or at an item's dash.
/// </param>
/// <param name="Node">The value.</param>
internal sealed record Member(string? Key, int Start, Node Node)
{
    public int KeyStart { get; init; } = Start;

    public int KeyEnd { get; init; } = Start;

    /// <summary>Where the text ends. In <see cref="NodeStyle.Lines"/> that is after any comment on the line.</summary>
    public int End { get; init; } = Node.End;
}
