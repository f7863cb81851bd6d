using Reshape.Drafts;
using Reshape.Paths;
using Reshape.Values;

namespace Reshape.Verbs.Changes;

/// <summary>
/// Applies a change set to a draft. A removal leaves missing in its place until the end, so that indexes refer to each
/// array as it was, and the order of the entries seldom matters.
/// </summary>
internal sealed class ChangeApplier(DraftNode root)
{
    // The containers and places from the root down to the place being written.
    private readonly List<(DraftNode Container, PathPart Place)> _way = [];
    private readonly Dictionary<DraftNode, HashSet<PathPart>> _waysToRemovals = [];
    private long _padding;

    public static Value Apply(Value target, ChangeSet changes)
    {
        var root = new DraftNode(target, null);
        var applier = new ChangeApplier(root);
        foreach (var (route, value) in changes.Routes.Zip(changes.Values))
            applier.Write(route.Steps, value);
        applier.Sweep(root);
        return root.Build();
    }

    private void Write(Step[] steps, Value value)
    {
        if (value.IsObject && Find(steps, creates: false) is { Start.IsObject: true })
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
        var old = Find(steps, creates: !value.IsMissing);
        if (value.IsMissing && old is null)
            return;
        Put(Sharing.ReuseDeeply(old?.Start ?? default, value));
        foreach (var (container, place) in value.IsMissing ? _way : [])
        {
            if (!_waysToRemovals.TryGetValue(container, out var places))
                _waysToRemovals[container] = places = [];
            places.Add(place);
        }
    }

    private DraftNode? Find(Step[] steps, bool creates)
    {
        _way.Clear();
        var node = root;
        for (var i = 0; i < steps.Length; i++)
        {
            if (node is not { Start.IsContainer: true })
            {
                if (!creates)
                    return null;
                node = node is { IsScalar: true }
                    ? throw Mismatch(steps, i, Description.Of(node.Start))
                    : Put(steps[i].Creates);
            }

            var place = PlaceIn(node, steps, i);
            if (place is { Key: null, Index: < 0 })
                return creates
                    ? throw Mismatch(steps, i, FormattableString.Invariant($"an array of length {node.Start.Count}"))
                    : null;
            _way.Add((node, place));
            node = node.Find(place);
        }

        return node is { Start.IsMissing: false } ? node : null;
    }

    /// <summary>Puts a value at the end of the way so far.</summary>
    private DraftNode Put(Value value)
    {
        if (_way is not [.., var (container, place)])
        {
            root.Reset(value);
            return root;
        }

        // The limit is for the whole set, since a short one could otherwise pad a thousand arrays.
        if (container.IsArray)
            Limits.CheckPadding(_padding += Math.Max(0, place.Index - container.Count));
        return container.Put(place, value, isGrown: false);
    }

    /// <summary>Drops what was removed below a node, and says whether the node should go too.</summary>
    private bool Sweep(DraftNode node)
    {
        if (!_waysToRemovals.TryGetValue(node, out var places))
            return node.Start.IsMissing;
        StackGuard.Check();
        foreach (var place in places.OrderByDescending(static place => place.Index))
        {
            if (node.Find(place) is { } child && Sweep(child))
                node.Remove(place);
        }

        return node.Count == 0;
    }

    // An entry names one place, so a key does not spread over an array's items as it does in other paths.
    private static PathPart PlaceIn(DraftNode container, Step[] steps, int i) =>
        steps[i] switch
        {
            IndexStep { Index: var index } when container.IsArray => index < 0 ? index + container.Start.Count : index,
            IndexStep index => index.Key,
            _ => container.IsArray ? throw Mismatch(steps, i, "an array") : ((KeyStep)steps[i]).Key,
        };

    private static ReshapeDataException Mismatch(Step[] steps, int i, string found) =>
        new($"the change to {Printable.Escape(new Route(steps).ToString())} does not fit {found}")
        {
            Path = new Route(steps[..i]).ToString(),
        };

    private static Value Pruned(Value value) =>
        ObjectVerbs.Pruned(value) is not ({ IsNullOrMissing: true } or { IsContainer: true, Count: 0 }) and var kept
            ? kept
            : default;
}
