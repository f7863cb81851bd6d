using Reshape.Paths;
using Reshape.Values;

namespace Reshape.Objects;

/// <summary>
/// Carries what a callback changed in a copy over to the view that it was a copy of. So the parts that it left alone
/// keep their instances, and what the contract does not show of them.
/// </summary>
internal static class Revisions
{
    /// <summary>Gives the view, with the changes noted in it, or the new value if that must replace it.</summary>
    public static Value Apply(Value seen, Value before, Value after)
    {
        if (Equality.AreIdentical(before, after))
            return seen;
        if (ObjectView.In(seen) is not { } view || before.Kind != after.Kind)
            return after;
        StackGuard.Check();
        if (view is ListView list)
            return ApplyToList(list, before, after);
        var isOfAnotherType = view.Contract.Discriminator is { } kind && before[kind.Name] != after[kind.Name];
        return isOfAnotherType ? after : ApplyToObject(view, before, after);
    }

    private static Value ApplyToObject(ObjectView view, Value before, Value after)
    {
        var changes = new ChildChanges(new Value(view));
        var dropped = Enumerable.Range(0, view.Count).ToHashSet();
        foreach (var (key, child) in after.Entries)
        {
            var slot = Slot.OfKey(view, key);
            dropped.Remove(slot.Index);

            // The copy is case-sensitive, so a callback that sets "qty" leaves the old "Qty" there too.
            var old = slot.Read(view);
            var revised = old.IsMissing ? child : Apply(old, before.Container.Child(slot.Index), child);
            if (!revised.HasSameBits(old))
                changes.Put(slot, revised);
        }

        foreach (var slot in dropped)
            changes.Put(new(slot), Value.Missing);
        return changes.Apply();
    }

    private static Value ApplyToList(ListView list, Value before, Value after)
    {
        // An item that the callback only moved is still the very container that it was given.
        var slots = new Dictionary<Container, int>();
        for (var slot = 0; slot < before.Count; slot++)
        {
            if (before[slot].Count > 0)
                slots[before[slot].Container] = slot;
        }

        var origins = after
            .Select(item => item.IsContainer ? slots.GetValueOrDefault(item.Container, -1) : -1)
            .ToList();
        var isInOrder =
            before.Count == after.Count && origins.Index().All(pair => pair.Item < 0 || pair.Item == pair.Index);
        if (!isInOrder)
        {
            list.TryRefill(Value.Array(after.Select((item, i) => origins[i] < 0 ? item : list.Child(origins[i]))));
            return new Value(list);
        }

        for (var slot = 0; slot < after.Count; slot++)
        {
            var old = list.Child(slot);
            var revised = Apply(old, before[slot], after[slot]);
            if (!revised.HasSameBits(old))
                list.Replace(slot, revised);
        }

        return new Value(list);
    }
}
