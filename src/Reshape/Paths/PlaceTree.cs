using Reshape.Values;

namespace Reshape.Paths;

/// <summary>
/// The places that several paths lead to in one value, as a tree. All the places are found before anything is
/// changed, so removing <c>[0]</c> and <c>[1]</c> removes the first two items, though the first removal moves the
/// second.
/// </summary>
internal sealed class PlaceTree
{
    // By position in the container, in the order that the paths reached them.
    private OrderedDictionary<int, PlaceTree>? _children;

    // A path ends here, so the whole value is removed or picked.
    private bool _isTarget;

    // A key was applied to each item of this array, so a pick keeps the array's length.
    private bool _isCrossed;

    /// <summary>Removes what the paths lead to.</summary>
    public static Value Remove(Value root, ReadOnlySpan<Route> routes, PathOptions? options = null)
    {
        var canRemoveInTurn = true;
        foreach (var route in routes)
        {
            if (options is { RequireParents: true })
                route.RequireParents(root);
            // Removing a key moves no other key, and a lone path has no other to disturb, unless it descends.
            var isLone = routes.Length == 1 && !Array.Exists(route.Steps, static step => step is DescentStep);
            canRemoveInTurn &= isLone || Array.TrueForAll(route.Steps, static step => step is KeyStep);
        }

        if (!canRemoveInTurn)
            return Of(root, routes, keepsParents: false).RemoveFrom(root);
        foreach (var route in routes)
            root = route.Write(root, Change.Set(Value.Missing));
        return root;
    }

    /// <summary>Keeps only what the paths lead to, and the containers on their way.</summary>
    public static Value Pick(Value root, ReadOnlySpan<Route> routes) =>
        Of(root, routes, keepsParents: true).PickFrom(root);

    private static PlaceTree Of(Value root, ReadOnlySpan<Route> routes, bool keepsParents)
    {
        var tree = new PlaceTree();
        var marker = new Marker(tree, keepsParents);
        foreach (var route in routes)
            route.Visit(root, marker);
        return tree;
    }

    // The node for a place, which is added if it is new.
    private PlaceTree At(Place place)
    {
        if (place.Outer is null)
            return this;
        StackGuard.Check();
        var parent = At(place.Outer);
        parent._children ??= [];
        if (!parent._children.TryGetValue(place.Slot.Index, out var child))
        {
            child = new PlaceTree();
            parent._children[place.Slot.Index] = child;
        }

        return child;
    }

    private Value RemoveFrom(Value node)
    {
        if (_isTarget)
            return Value.Missing;
        if (_children is null)
            return node;
        StackGuard.Check();
        var changes = new ChildChanges(node);
        foreach (var (index, tree) in _children)
        {
            var before = node.Container.Child(index);
            var after = tree.RemoveFrom(before);
            if (!after.HasSameBits(before))
                changes.Put(new(index), after);
        }

        return changes.Apply();
    }

    private Value PickFrom(Value node)
    {
        if (_isTarget || node.IsMissing)
            return node;
        if (!node.IsContainer)
            return Value.Null;
        StackGuard.Check();
        var container = node.Container;
        var pickedCount = _children?.Count ?? 0;
        var items = new Value[_isCrossed ? container.Count : pickedCount];
        var keys = node.IsObject ? new string[items.Length] : null;
        for (var i = 0; i < items.Length; i++)
        {
            var (index, tree) = PickedChild(i);
            items[i] = tree is null ? Value.Null : tree.PickFrom(container.Child(index));
            keys?[i] = container.KeyAt(index);
        }

        var picked = keys is null ? Container.ListOf(items) : Container.ObjectOf(LayoutCache.Of(keys), items);
        return Sharing.Reuse(node, picked);
    }

    // Which child goes to a position of the result. In a crossed array every item stays, even one with no tree.
    private (int Index, PlaceTree? Tree) PickedChild(int position)
    {
        if (_isCrossed)
            return (position, _children?.GetValueOrDefault(position));
        var (index, tree) = _children!.GetAt(position);
        return (index, tree);
    }

    /// <summary>Adds the places that a path visits to a tree.</summary>
    private sealed class Marker(PlaceTree tree, bool keepsParents) : PathVisitor
    {
        public override bool Found(Value value, Place place)
        {
            tree.At(place)._isTarget = true;
            return true;
        }

        public override bool Enter(Value container, Place place, int index, bool crossing)
        {
            if (keepsParents)
                tree.At(place)._isCrossed |= crossing;
            Pass(container, place);
            return true;
        }

        // A removal rebuilds an object with a repeated key, whose text may have a target in the earlier of the two.
        public override void Pass(Value container, Place place)
        {
            if (!keepsParents && container.Container.RepeatsKey)
                tree.At(place)._children ??= [];
        }
    }
}
