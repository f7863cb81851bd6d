namespace Reshape.Values.Json;

/// <summary>
/// What the scanner notes of each container, in the order in which they open, so a later reader can step over it.
/// It holds no position, so it can be copied with its text. <c>[1,[2]]</c> has two: the first with length 7, skip 2 and
/// count 2, and the second with length 3, skip 1 and count 1.
/// </summary>
internal struct Extent
{
    /// <summary>
    /// Bytes from the opening bracket through the closing one. Negated if there is white space, a comment or a trailing
    /// comma inside.
    /// </summary>
    public int Length;

    /// <summary>How many extents to step over to reach the next container outside this one.</summary>
    public int Skip;

    /// <summary>How many items or keys are written in it.</summary>
    public int Count;

    // Field by field: a new extent would be built on the stack and read back wider than it was written, which stalls
    // the processor.
    public void Set(int length, int skip, int count)
    {
        Length = length;
        Skip = skip;
        Count = count;
    }
}
