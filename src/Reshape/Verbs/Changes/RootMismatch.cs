namespace Reshape.Verbs.Changes;

/// <summary>
/// What a merge does when the two whole values are of different kinds. Further down, the source always wins.
/// </summary>
internal enum RootMismatch
{
    /// <summary>The source takes the target's place, as in <c>Value.Merge</c>.</summary>
    SourceWins,

    /// <summary>
    /// As in programs and <c>Pipeline.Merge</c>, an object cannot take the place of an array. That is usually a file of
    /// records, each of which was meant to take the object in.
    /// </summary>
    KeepsRecords,

    /// <summary>
    /// As in <c>reshape merge</c>, nothing wipes out the files before it. Null, which is what a file of only comments
    /// reads as, changes nothing, and any other kind is an error.
    /// </summary>
    KeepsLayers,
}
