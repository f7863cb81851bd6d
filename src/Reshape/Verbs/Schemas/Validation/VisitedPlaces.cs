using Reshape.Paths;

namespace Reshape.Verbs.Schemas;

/// <summary>
/// The places in one value that a schema's paths visited, as a tree with the shape of the value. A closed schema
/// reports the other places as unknown.
/// </summary>
internal sealed class VisitedPlaces
{
    // Shared by every place that has nothing declared below it, which is most of them.
    private static readonly VisitedPlaces Leaf = new();

    // One entry for each child of the container here, which is null until the child is visited.
    private VisitedPlaces?[]? _children;
    private List<string>? _absentKeys;

    /// <summary>
    /// Whether a closed schema looked into the container here, so each of its children must be visited.
    /// </summary>
    public bool IsClosed { get; set; }

    /// <summary>Marks a place and those above it as visited, and gives its node.</summary>
    public VisitedPlaces GetOrAdd(Place place)
    {
        if (place.Outer is null)
            return this;
        ref var child = ref EntryFor(place);
        // The caller may change the node, so it cannot be the shared one.
        if (child is null || child == Leaf)
            child = new();
        return child;
    }

    /// <summary>Marks the place where a path ends as visited, without making a node for it.</summary>
    public void AddLeaf(Place place)
    {
        if (place.Outer is not null)
            EntryFor(place) ??= Leaf;
    }

    /// <summary>Notes a declared key that is absent, since an unknown key may be a misspelling of it.</summary>
    public void AddAbsentKey(string key)
    {
        _absentKeys ??= [];
        _absentKeys.Add(key);
    }

    /// <summary>Reports each child of a closed container that no path visited, here and below.</summary>
    public void ReportUnknown(Value value, Place place, Action<ValidationFault> report)
    {
        StackGuard.Check();
        for (var i = 0; i < value.Count; i++)
        {
            if (_children?[i] is { } child)
            {
                if (child != Leaf)
                    child.ReportUnknown(value.Container.Child(i), new(place, value, new(i)), report);
            }
            else if (IsClosed)
            {
                report(UnknownFault(place, new Slot(i).PartIn(value.Container)));
            }
        }
    }

    private ValidationFault UnknownFault(Place container, PathPart part)
    {
        var hint = part.Key is { } key && _absentKeys is not null ? Spelling.Suggest(key, _absentKeys) : null;
        var message = hint is null ? "is not in the schema" : $"is not in the schema ({hint})";
        return new(PathText.Child(container.Path, part), "unknown", message);
    }

    private ref VisitedPlaces? EntryFor(Place place)
    {
        StackGuard.Check();
        var parent = GetOrAdd(place.Outer!);
        parent._children ??= new VisitedPlaces?[place.Holder.Count];
        return ref parent._children[place.Slot.Index];
    }
}
