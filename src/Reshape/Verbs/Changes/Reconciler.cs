using Reshape.Values;

namespace Reshape.Verbs.Changes;

/// <summary>
/// Merges two values and notes where they disagree. With no base, whatever either side has counts as added.
/// </summary>
/// <param name="hasBase">Whether there is a value that both sides started from.</param>
/// <param name="seesSpellings">Whether another spelling is a change, as from <c>3.1</c> to <c>3.10</c>.</param>
internal sealed class Reconciler(bool hasBase, bool seesSpellings)
{
    private readonly List<PathPart> _path = [];
    private readonly List<Conflict> _conflicts = [];

    public static Reconciliation Reconcile(Value ours, Value theirs, Value @base)
    {
        // Spellings can be compared only among texts of one format.
        var format = FormatOf(@base);
        var seesSpellings = format is not null && format == FormatOf(ours) && format == FormatOf(theirs);
        var reconciler = new Reconciler(hasBase: !@base.IsMissing, seesSpellings);
        var updated = reconciler.Visit(ours, theirs, @base);
        return new(updated, reconciler._conflicts.AsReadOnly());
    }

    private static Type? FormatOf(Value value) => Origin.OfDocuments(value).Text?.GetType();

    private bool AreAlike(Value a, Value b) => Equality.MeanTheSame(a, b) && (!seesSpellings || Marks.AreSame(a, b));

    private Value Visit(Value ours, Value theirs, Value @base)
    {
        if (Equality.AreEvidentlyEqual(theirs, @base) || Equality.AreEvidentlyEqual(theirs, ours))
            return ours;
        // With a base, an index says nothing about which item it is, so an array is one value.
        var mergesByChild = ours.IsObject || (ours.IsArray && !hasBase);
        if (mergesByChild && ours.Form == theirs.Form && Marks.TagOf(ours) == Marks.TagOf(theirs))
            return VisitChildren(ours, theirs, @base);
        if (AreAlike(theirs, ours) || AreAlike(theirs, @base))
            return ours;
        if (AreAlike(ours, @base))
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
