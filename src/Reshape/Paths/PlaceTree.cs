using Reshape.Values;

namespace Reshape.Paths;

/// <summary>
/// The places that several paths lead to in one value, as a tree. It lets all the paths refer to the value as it was.
/// </summary>
internal sealed class PlaceTree
{
    private OrderedDictionary<int, PlaceTree>? _children;
    private bool _isWhole;
    private bool _isCrossed;

    /// <summary>Removes what the paths lead to.</summary>
    public static Value Remove(Value root, ReadOnlySpan<Route> routes, PathOptions? options = null)
    {
        var inTurn = true;
        foreach (var route in routes)
        {
            if (options is { RequireParents: true })
                route.RequireParents(root);
            inTurn &=
                routes.Length == 1 && !Array.Exists(route.Steps, static step => step is DescentStep)
                || Array.TrueForAll(route.Steps, static step => step is KeyStep);
        }

        if (!inTurn)
            return Of(root, routes, withParents: false).Without(root);
        // Removing one key moves no other, so that such paths can go one after another.
        foreach (var route in routes)
            root = route.Write(root, Change.Set(Value.Missing));
        return root;
    }

    /// <summary>Keeps only what the paths lead to, and the containers on their way.</summary>
    public static Value Pick(Value root, ReadOnlySpan<Route> routes) => Of(root, routes, withParents: true).Only(root);

    private static PlaceTree Of(Value root, ReadOnlySpan<Route> routes, bool withParents)
    {
        var marks = new PlaceTree();
        var marker = new Marker(marks, withParents);
        foreach (var route in routes)
            route.Visit(root, marker);
        return marks;
    }

    private PlaceTree At(Place place)
    {
        if (place.Outer is null)
            return this;
        StackGuard.Check();
        var children = At(place.Outer)._children ??= [];
        return children.TryGetValue(place.Slot.Index, out var child) ? child : children[place.Slot.Index] = new();
    }

    private Value Without(Value node)
    {
        if (_isWhole || _children is null)
            return _isWhole ? default : node;
        StackGuard.Check();
        var changes = new ChildChanges(node);
        foreach (var (index, marks) in _children)
        {
            var before = node.Container.Child(index);
            if (marks.Without(before) is var after && !after.HasSameBits(before))
                changes.Put(new(index), after);
        }

        return changes.Apply();
    }

    private Value Only(Value node)
    {
        if (_isWhole || !node.IsContainer)
            return _isWhole || node.IsMissing ? node : Value.Null;
        StackGuard.Check();
        var container = node.Container;
        var items = new Value[_isCrossed ? container.Count : _children?.Count ?? 0];
        var keys = node.IsObject ? new string[items.Length] : null;
        for (var i = 0; i < items.Length; i++)
        {
            var (index, marks) = _isCrossed ? new(i, _children?.GetValueOrDefault(i)!) : _children!.GetAt(i);
            items[i] = marks is null ? Value.Null : marks.Only(container.Child(index));
            keys?[i] = container.KeyAt(index);
        }

        return Sharing.Reuse(
            node,
            keys is null ? Container.ListOf(items) : Container.ObjectOf(LayoutCache.Of(keys), items)
        );
    }

    private sealed class Marker(PlaceTree marks, bool withParents) : PathVisitor
    {
        public override bool Found(Value value, Place place) => marks.At(place)._isWhole = true;

        public override bool Enter(Value container, Place place, int index, bool crossing)
        {
            if (withParents)
                marks.At(place)._isCrossed |= crossing;
            return true;
        }
    }
}
