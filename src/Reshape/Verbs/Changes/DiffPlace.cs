namespace Reshape.Verbs.Changes;

/// <summary>
/// A place in a diff, as a chain of steps up to the root, which is null. An array's item has three indexes, since the
/// items before it may be added, removed or moved.
/// </summary>
/// <param name="Parent">The place of the container.</param>
/// <param name="InOld">The step in the old value.</param>
/// <param name="InPatch">The step at the moment when a patch gets there.</param>
/// <param name="InNew">The step in the new value.</param>
internal sealed record DiffPlace(DiffPlace? Parent, PathPart InOld, PathPart InPatch, PathPart InNew)
{
    /// <summary>The path from the root, taking one of the three steps at each level.</summary>
    public static List<PathPart> Parts(DiffPlace? place, Func<DiffPlace, PathPart> step)
    {
        var parts = new List<PathPart>();
        for (; place is not null; place = place.Parent)
            parts.Add(step(place));
        parts.Reverse();
        return parts;
    }
}
