using Reshape.Values;

namespace Reshape.Verbs.Changes;

/// <summary>
/// Merges two values and notes where they disagree. With no base, whatever either side has counts as added.
/// </summary>
internal sealed class Reconciler(bool hasBase)
{
    private readonly List<PathPart> _path = [];
    private readonly List<Conflict> _conflicts = [];

    public static Reconciliation Reconcile(Value ours, Value theirs, Value @base)
    {
        var reconciler = new Reconciler(hasBase: !@base.IsMissing);
        var updated = reconciler.Visit(ours, theirs, @base);
        return new(updated, reconciler._conflicts.AsReadOnly());
    }

    private Value Visit(Value ours, Value theirs, Value @base)
    {
        if (Equality.AreEvidentlyEqual(theirs, @base) || Equality.AreEvidentlyEqual(theirs, ours))
            return ours;
        // With a base, an index says nothing about which item it is, so an array is one value.
        var mergesByChild = ours.IsObject || (ours.IsArray && !hasBase);
        if (mergesByChild && ours.Form == theirs.Form && Marks.TagOf(ours) == Marks.TagOf(theirs))
            return VisitChildren(ours, theirs, @base);
        if (Equality.MeanTheSame(theirs, ours) || Equality.MeanTheSame(theirs, @base))
            return ours;
        if (Equality.MeanTheSame(ours, @base))
            return theirs;
        _conflicts.Add(new(PathText.Print(_path), ours, theirs, @base));
        return ours;
    }

    private Value VisitChildren(Value ours, Value theirs, Value @base)
    {
        StackGuard.Check();
        var result = new ContainerEdit(ours);
        foreach (var (part, left, right) in new ChildPairs(ours, theirs))
        {
            _path.Add(part);
            var baseChild = part.Key is { } key ? @base[key] : default;
            var merged = Visit(ChildPairs.At(ours, left), ChildPairs.At(theirs, right), baseChild);
            result.Put(left, part.Key, merged);
            _path.RemoveAt(_path.Count - 1);
        }

        return result.Build();
    }
}
