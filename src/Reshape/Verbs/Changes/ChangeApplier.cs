using Reshape.Drafts;
using Reshape.Paths;
using Reshape.Values;

namespace Reshape.Verbs.Changes;

/// <summary>
/// Applies a change set to a draft. A removed value is first replaced by missing, and only taken out at the end. So
/// indexes refer to each array as it was, and the order of the entries seldom matters.
/// </summary>
internal sealed class ChangeApplier(DraftNode root)
{
    // The containers and places from the root down to the place being written.
    private readonly List<(DraftNode Container, PathPart Place)> _path = [];

    // For each container, its children that were removed or have a removal somewhere below.
    private readonly Dictionary<DraftNode, HashSet<PathPart>> _pathsToRemovals = [];

    // How many items were added to fill the gaps before indexes past the end of an array.
    private long _padding;

    public static Value Apply(Value target, ChangeSet changes)
    {
        var root = new DraftNode(target, null);
        var applier = new ChangeApplier(root);
        foreach (var (route, value) in changes.Routes.Zip(changes.Values))
            applier.Write(route.Steps, value);
        applier.DropRemoved(root);
        return root.Build();
    }

    private void Write(Step[] steps, Value value)
    {
        // An object written onto an object changes only the keys that it has.
        if (value.IsObject && Find(steps, mayCreate: false) is { Start.IsObject: true })
        {
            foreach (var (key, child) in value.Entries)
                Replace([.. steps, key], Pruned(child));
        }
        else if (steps.Length > 0)
        {
            Replace(steps, Pruned(value));
        }
        else
        {
            root.Reset(Sharing.ReuseDeeply(root.Start, ObjectVerbs.Pruned(value)));
        }
    }

    private void Replace(Step[] steps, Value value)
    {
        var isRemoval = value.IsMissing;
        var old = Find(steps, mayCreate: !isRemoval);
        if (isRemoval && old is null)
            return;
        Put(Sharing.ReuseDeeply(old?.Start ?? default, value));
        if (isRemoval)
            RememberRemoval();
    }

    private void RememberRemoval()
    {
        foreach (var (container, place) in _path)
        {
            if (!_pathsToRemovals.TryGetValue(container, out var places))
            {
                places = [];
                _pathsToRemovals[container] = places;
            }

            places.Add(place);
        }
    }

    /// <summary>
    /// Follows the steps and records them in <see cref="_path"/>. It gives null if nothing is at their end. With
    /// <paramref name="mayCreate"/>, it makes the containers that are absent on the way.
    /// </summary>
    private DraftNode? Find(Step[] steps, bool mayCreate)
    {
        _path.Clear();
        var node = root;
        for (var i = 0; i < steps.Length; i++)
        {
            if (node is not { Start.IsContainer: true })
            {
                if (!mayCreate)
                    return null;
                if (node is { IsScalar: true })
                    throw Mismatch(steps, i, Description.Of(node.Start));
                node = Put(steps[i].Creates);
            }

            var place = PlaceIn(node, steps, i);
            var isBeforeFirstItem = place is { Key: null, Index: < 0 };
            if (isBeforeFirstItem)
            {
                if (!mayCreate)
                    return null;
                throw Mismatch(steps, i, FormattableString.Invariant($"an array of length {node.Start.Count}"));
            }

            _path.Add((node, place));
            node = node.Find(place);
        }

        return node is { Start.IsMissing: false } ? node : null;
    }

    /// <summary>Puts a value at the end of <see cref="_path"/>.</summary>
    private DraftNode Put(Value value)
    {
        if (_path.Count == 0)
        {
            root.Reset(value);
            return root;
        }

        var (container, place) = _path[^1];
        if (container.IsArray)
        {
            // The limit is for the whole set, since a short one could otherwise pad a thousand arrays.
            _padding += Math.Max(0, place.Index - container.Count);
            Limits.CheckPadding(_padding);
        }

        return container.Put(place, value, isGrown: false);
    }

    /// <summary>Drops what was removed below a node, and says whether the node should go too.</summary>
    private bool DropRemoved(DraftNode node)
    {
        if (!_pathsToRemovals.TryGetValue(node, out var places))
            return node.Start.IsMissing;
        StackGuard.Check();
        // The last item goes first, so no removal shifts an index that is still to come.
        foreach (var place in places.OrderByDescending(static place => place.Index))
        {
            if (node.Find(place) is { } child && DropRemoved(child))
                node.Remove(place);
        }

        return node.Count == 0;
    }

    private static PathPart PlaceIn(DraftNode container, Step[] steps, int i)
    {
        if (steps[i] is IndexStep step)
        {
            if (!container.IsArray)
                return step.Key;
            return step.Index < 0 ? step.Index + container.Start.Count : step.Index;
        }

        // An entry names one place, so a key does not spread over an array's items as it does in other paths.
        if (container.IsArray)
            throw Mismatch(steps, i, "an array");
        return ((KeyStep)steps[i]).Key;
    }

    private static ReshapeDataException Mismatch(Step[] steps, int i, string found) =>
        new($"the change to {Printable.Escape(new Route(steps).ToString())} does not fit {found}")
        {
            Path = new Route(steps[..i]).ToString(),
        };

    /// <summary>The value without its nulls and empty containers, or missing if nothing is left.</summary>
    private static Value Pruned(Value value)
    {
        var kept = ObjectVerbs.Pruned(value);
        var isBlank = kept is { IsNullOrMissing: true } or { IsContainer: true, Count: 0 };
        return isBlank ? default : kept;
    }
}
