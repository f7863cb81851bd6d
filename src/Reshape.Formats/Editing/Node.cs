namespace Reshape.Formats.Editing;

/// <summary>How the text of a value is laid out, which decides how it can be edited.</summary>
internal enum NodeStyle
{
    /// <summary>A scalar, or anything else that can only be replaced whole.</summary>
    Whole,

    /// <summary>Members between brackets, with commas.</summary>
    Brackets,

    /// <summary>Members that each run to the end of a line.</summary>
    Lines,
}

/// <summary>A value, and where its text is.</summary>
internal class Node(Value value, int start, int end)
{
    public Value Value => value;

    public int Start => start;

    public int End => end;

    public NodeStyle Style { get; init; }

    public IReadOnlyList<Member> Members { get; set; } = [];
}
