using Reshape.Paths;
using Reshape.Values;

namespace Reshape.Objects;

/// <summary>
/// Carries what a callback changed in a copy over to the view that it was a copy of. An object goes wherever its copy
/// went, so it keeps its instance, and what the contract does not show of it.
/// </summary>
/// <param name="origins">Where the parts of the result came from.</param>
/// <param name="isOverwriting">Whether the caller asked for new contents, so that old items are meant to go.</param>
internal sealed class Revisions(CopyOrigins origins, bool isOverwriting)
{
    /// <summary>Gives the view, with the callback's changes noted in it, or the value that must replace it.</summary>
    public static Value Run(Value seen, Func<Value, Value> callback)
    {
        var before = Snapshots.ForEditing(seen);
        var after = callback(before);
        if (ObjectView.In(seen) is null)
            return Equality.AreIdentical(before, after) ? seen : after;
        return new Revisions(new(seen, before, after), isOverwriting: false).Apply(seen, before, after);
    }

    /// <summary>Gives an object that cannot be replaced the members of another.</summary>
    public static void Overwrite(ObjectView view, Value contents)
    {
        var whole = new Value(view);
        var before = Snapshots.Of(whole);
        new Revisions(new(whole, before, contents), isOverwriting: true).Apply(whole, before, contents);
    }

    private static bool IsInOrder(int[] slots) => slots.Index().All(pair => pair.Item < 0 || pair.Item == pair.Index);

    // An item that has nothing of the one in its place is more likely a new item than that one changed.
    private static bool ShareAMember(Value old, Value item) =>
        item.IsObject && item.Entries.Any(entry => entry.Value.IsTruthy && old[entry.Key] == entry.Value);

    private Value Apply(Value seen, Value before, Value after)
    {
        if (before.HasSameBits(after))
            return seen;
        if (origins.Carry(after) is { } carried)
            return carried;
        StackGuard.Check();
        var (old, source) = (origins.Of(before), origins.Of(after));

        // Another object has come here, or the one that was here has gone elsewhere.
        if (source != old && (source is not null || old!.Uses > 0))
            return Adopt(after);
        if (ObjectView.In(seen) is not { } view || before.Kind != after.Kind)
            return Equality.AreIdentical(before, after) ? seen : Adopt(after);
        if (view is ListView list)
            return ApplyToList(list, before, after);
        var isOfAnotherType = view.Contract.Discriminator is { } kind && before[kind.Name] != after[kind.Name];
        return isOfAnotherType ? AdoptChildren(after) : ApplyToObject(view, before, after);
    }

    /// <summary>
    /// A part in a new place. It is its old object if no other part was made from that, and else a new one.
    /// </summary>
    private Value Adopt(Value part)
    {
        if (origins.Of(part) is not { } source)
            return origins.Carry(part) ?? AdoptChildren(part);
        if (source.Uses == 1)
            return Apply(new Value(source.View), source.Copy, part);
        if (source.View.Contract.IsOpaque && part.HasSameBits(source.Copy))
            return new Duplicator(isKin: true).Duplicate(new Value(source.View));
        var copy = AdoptChildren(part);
        if (!source.View.Contract.IsBaseOf(source.View.Instance))
            return copy;
        return new CarriedObject(source.View.Instance, source.View.Contract, copy, IsRemade: true).ToValue();
    }

    private Value AdoptChildren(Value part)
    {
        if (!part.IsContainer)
            return part;
        StackGuard.Check();
        var items = Array.ConvertAll(part.Container.Items, Adopt);
        if (items.Index().All(pair => pair.Item.HasSameBits(part.Container.Child(pair.Index))))
            return part;
        return part.IsObject ? Container.ObjectOf(part.Container.Layout, items) : Container.ListOf(items);
    }

    private Value ApplyToObject(ObjectView view, Value before, Value after)
    {
        var changes = new ChildChanges(new Value(view));
        var dropped = Enumerable.Range(0, view.Count).ToHashSet();
        foreach (var (key, child) in after.Entries)
        {
            var slot = Slot.OfKey(view, key);
            dropped.Remove(slot.Index);

            // The copy of a dictionary is case-sensitive, so a callback that sets "a" leaves the old "A" there too.
            var old = slot.Read(view);
            var revised = old.IsMissing ? Adopt(child) : Apply(old, before.Container.Child(slot.Index), child);
            if (!revised.HasSameBits(old))
                changes.Put(slot, revised);
        }

        foreach (var slot in dropped)
            changes.Put(new(slot), Value.Missing);
        return changes.Apply();
    }

    private Value ApplyToList(ListView list, Value before, Value after)
    {
        var slots = OldSlots(before, after);
        PairRebuiltItems(slots, before, after);

        // Swapping items one at a time would put a key in a keyed collection twice.
        var isReordered = list.Instance is not Array && !IsInOrder(slots);
        var isRefilled = after.Count != before.Count || isReordered;
        var items = new Value[after.Count];
        for (var i = 0; i < items.Length; i++)
        {
            var staysInPlace = slots[i] == i && !isRefilled;
            if (!staysInPlace && origins.Carry(after[i]) is { } carried)
                items[i] = carried;
            else if (slots[i] < 0)
                items[i] = Adopt(after[i]);
            else
                items[i] = Apply(list.Child(slots[i]), before[slots[i]], after[i]);
        }

        if (isRefilled)
        {
            list.TryRefill(Container.ListOf(items));
            return new Value(list);
        }

        for (var slot = 0; slot < items.Length; slot++)
        {
            if (!items[slot].HasSameBits(list.Child(slot)))
                list.Replace(slot, items[slot]);
        }

        return new Value(list);
    }

    /// <summary>For each item of the result, the slot of the item that it stands for, or -1.</summary>
    private int[] OldSlots(Value before, Value after)
    {
        var free = new Dictionary<object, int>();
        for (var slot = 0; slot < before.Count; slot++)
        {
            if (IdentityOf(before[slot]) is { } identity)
                free[identity] = slot;
        }

        // Of two items that were made from one, that which was left alone is the old one.
        var slots = new int[after.Count];
        for (var i = 0; i < slots.Length; i++)
            slots[i] = Take(after[i], mustBeUntouched: true);
        for (var i = 0; i < slots.Length; i++)
            slots[i] = slots[i] < 0 ? Take(after[i], mustBeUntouched: false) : slots[i];
        return slots;

        int Take(Value item, bool mustBeUntouched)
        {
            if (IdentityOf(item) is not { } identity || !free.TryGetValue(identity, out var slot))
                return -1;
            if (mustBeUntouched && !item.HasSameBits(before[slot]))
                return -1;
            free.Remove(identity);
            return slot;
        }
    }

    // All empty collections are one container, so it does not tell them apart.
    private object? IdentityOf(Value item) => origins.Of(item) ?? (object?)(item.Count > 0 ? item.Container : null);

    /// <summary>Pairs by position the items that the callback built anew, unless a wrong guess would do harm.</summary>
    private void PairRebuiltItems(int[] slots, Value before, Value after)
    {
        var isInOrder = before.Count == after.Count && IsInOrder(slots);
        var gone = Enumerable.Range(0, before.Count).Except(slots).ToHashSet();
        gone.RemoveWhere(slot => origins.Of(before[slot]) is { Uses: > 0 });
        var rebuilt = new List<int>();
        for (var i = 0; i < slots.Length; i++)
        {
            if (slots[i] >= 0 || origins.Of(after[i]) is not null)
                continue;
            if (gone.Contains(i) && Equality.AreIdentical(before[i], after[i]))
            {
                slots[i] = i;
                gone.Remove(i);
            }
            else
            {
                rebuilt.Add(i);
            }
        }

        if (isOverwriting)
            return;
        var isGuess = !isInOrder || rebuilt.Count > 1 || rebuilt.Exists(i => !ShareAMember(before[i], after[i]));
        var isHiddenAtStake = gone.Any(slot =>
            origins.Of(before[slot]) is not null && origins.HidesState(before[slot])
        );
        if (isGuess && isHiddenAtStake && rebuilt.Exists(i => after[i].IsObject))
        {
            throw new ReshapeDataException(
                "the function built new items, which cannot be paired with the old ones that have hidden members"
            )
            {
                Hint = "edit the items that it gets, end the path with [*], or replace the list with SetAt",
            };
        }

        foreach (var i in rebuilt.Where(i => isInOrder && gone.Contains(i)))
            slots[i] = i;
    }
}
