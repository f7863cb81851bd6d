namespace Reshape.Verbs.Changes;

/// <summary>
/// The way to a place that a diff has reached. Null is the root. An item has three indexes, since those before it come
/// and go.
/// </summary>
/// <param name="Parent">The place of the container.</param>
/// <param name="InOld">The step in the old value.</param>
/// <param name="InPatch">The step at the moment when a patch gets there.</param>
/// <param name="InNew">The step in the new value.</param>
internal sealed record Trail(Trail? Parent, PathPart InOld, PathPart InPatch, PathPart InNew)
{
    public static List<PathPart> Parts(Trail? place, Func<Trail, PathPart> step)
    {
        var parts = new List<PathPart>();
        for (; place is not null; place = place.Parent)
            parts.Add(step(place));
        parts.Reverse();
        return parts;
    }
}
