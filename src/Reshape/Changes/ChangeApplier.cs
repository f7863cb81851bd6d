using Reshape.Paths;
using Reshape.Values;

namespace Reshape.Changes;

/// <summary>Applies a change set. Indexes refer to each array as it was, and emptied containers go only at the end, so the order of the entries seldom matters.</summary>
internal sealed class ChangeApplier
{
    // The containers from the root down to the one being written.
    private readonly List<WorkingCopy> _way = [];
    private WorkingCopy _root;
    private long _padding;

    private ChangeApplier(Value target) => _root = new(target);

    public static Value Apply(Value target, ChangeSet changes)
    {
        var applier = new ChangeApplier(target);
        foreach (var (route, value) in changes.Routes.Zip(changes.Values))
            applier.Write(route.Steps, value);
        return applier._root.Build();
    }

    private void Write(Step[] steps, Value value)
    {
        if (value.IsObject && Find(steps, creates: false) is { Original.IsObject: true })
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
            var whole = Pruned(value) is { IsMissing: false } pruned ? pruned : value.IsObject ? Value.EmptyObject : value.IsArray ? Value.EmptyArray : Value.Null;
            _root = new(Sharing.ReuseDeeply(_root.Original, whole));
        }
    }

    private void Replace(Step[] steps, Value value)
    {
        var old = Find(steps, creates: !value.IsMissing);
        if (value.IsMissing && old is null)
            return;
        Set(steps, steps.Length - 1, new(Sharing.ReuseDeeply(old?.Original ?? default, value)));
        for (var i = 1; value.IsMissing && i < _way.Count; i++)
            _way[i].VanishesIfEmpty = true;
    }

    private WorkingCopy? Find(Step[] steps, bool creates)
    {
        _way.Clear();
        var node = _root;
        for (var i = 0; i < steps.Length; i++)
        {
            if (node is not { Original.IsContainer: true })
            {
                if (!creates)
                    return null;
                if (node is { Original.IsNullOrMissing: false })
                    throw Mismatch(steps, i, Description.Of(node.Original));
                Set(steps, i - 1, node = new(steps[i].Creates));
            }

            _way.Add(node);
            node = node.Original.IsObject ? node.Child(KeyOf(steps[i])) : IndexIn(node, steps, i) is >= 0 and var index ? node.Child(index) : null;
        }

        return node;
    }

    private void Set(Step[] steps, int i, WorkingCopy child)
    {
        if (i < 0)
        {
            _root = child;
        }
        else if (_way[i].Original.IsObject)
        {
            _way[i].Set(KeyOf(steps[i]), child);
        }
        else
        {
            var index = IndexIn(_way[i], steps, i);
            if (index < 0)
                throw Mismatch(steps, i, FormattableString.Invariant($"an array of length {_way[i].Original.Count}"));
            // The limit is for the whole set, since a short one could otherwise pad a thousand arrays.
            Limits.CheckPadding(_padding += Math.Max(0, index - _way[i].ItemCount));
            _way[i].Set(index, child);
        }
    }

    private static string KeyOf(Step step) => step is IndexStep index ? index.Key : ((KeyStep)step).Key;

    // An entry names one place, so a key does not spread over an array's items as it does in other paths.
    private static int IndexIn(WorkingCopy array, Step[] steps, int i) =>
        steps[i] is IndexStep { Index: var index } ? index < 0 ? index + array.Original.Count : index : throw Mismatch(steps, i, "an array");

    private static ReshapeDataException Mismatch(Step[] steps, int i, string found) =>
        new($"the change to {Printable.Escape(new Route(steps).ToString())} does not fit {found}") { Path = new Route(steps[..i]).ToString() };

    private static Value Pruned(Value value)
    {
        if (!value.IsContainer)
            return value.IsNullOrMissing ? default : value;
        StackGuard.Check();
        var rest = new ContainerEdit(value);
        for (var slot = 0; slot < value.Count; slot++)
            rest.Replace(slot, Pruned(value.Container.Child(slot)));
        return rest.Build() is { Count: > 0 } kept ? kept : default;
    }
}
