using Reshape.Values;
using Reshape.Values.Interop;
using Reshape.Values.Json;

namespace Reshape.Paths;

/// <summary>
/// Collects changes to the children of one container, and then rebuilds it once. Slots refer to the container as it
/// was, so a removal does not move the others. Putting missing removes a child.
/// </summary>
internal struct ChildChanges(Value original)
{
    // Up to this many keys are added or removed one at a time, which finds a cached layout. More get a new layout.
    private const int FewKeys = 4;

    // The children, copied when the first is replaced. A removed one is left here as missing until Apply.
    private Value[]? _copy;
    private int _removedCount;

    // How many changes were made without a copy. The original is then the container that has them.
    private int _grownCount;

    // What waits for Apply: new children, and every change to a live container.
    private List<(Slot Slot, Value Value)>? _pending;

    // What came in and what went out, so the result's size is known without measuring the untouched children.
    private Measures _added;
    private long _droppedSize;

    private readonly Container Source => original.Container;

    public void Put(Slot slot, Value value)
    {
        var isNew = (uint)slot.Index >= (uint)Source.Count;
        if (Growth.Suits(Source, _grownCount + 1) && TryGrow(slot, isNew, value))
            return;
        if (isNew || Source is LiveContainer)
        {
            if (!Source.IsObject && slot.Index < 0)
                throw new ReshapeDataException(
                    FormattableString.Invariant(
                        $"the index {slot.Index} is before the start of an array of {Source.Count}"
                    )
                );
            _pending ??= new(capacity: 1);
            _pending.Add((slot, value));
            return;
        }

        _copy ??= Source.Items.AsSpan().ToArray();
        if (OriginText.AnyExists)
            value = Origin.InPlaceOf(_copy[slot.Index], value);
        _droppedSize += _copy[slot.Index].JsonSize;
        _copy[slot.Index] = value;
        if (value.IsMissing)
            _removedCount++;
        else
            _added.Include(value);
    }

    /// <summary>
    /// The rebuilt container, or the original if nothing was put. A live container is changed in place.
    /// </summary>
    public Value Apply()
    {
        // The original's text still has the earlier of two repeated keys, which may hold what the edit was to replace.
        if (_copy is null && _pending is null && !Source.RepeatsKey)
            return original;
        if (Source is LiveContainer live)
            return ApplyInPlace(live);
        var items = _copy ?? Source.Items;
        var layout = Source.IsObject ? Source.Layout : null;
        if (_pending is not null)
            items = layout is null ? WithNewItems(items) : WithNewKeys(items, ref layout);
        if (_removedCount > 0)
            items = WithoutRemoved(items, ref layout);
        var revised = Source.Revise(layout, items, _added, _droppedSize);
        return Origin.PassOn(original, revised, _removedCount > 0 ? Descent.Resized : Descent.Edited);
    }

    /// <summary>Renames the key in a slot, which keeps its place, and drops any other key of that name.</summary>
    public static Value Rename(Value original, int slot, string name)
    {
        if (original.Container is NodeView view)
        {
            view.Rename(slot, name);
            return original;
        }

        var other = original.Container.Find(name);
        if (other == slot)
            return original;
        var layout = original.Container.Layout;
        var items = original.Container.Items;
        if (other >= 0)
        {
            layout = layout.Without(other);
            items = KeyLayout.Except(items, other);
            if (other < slot)
                slot--;
        }

        var renamed = original.Container.Revise(layout.Renamed(slot, name), items, default, 0);
        return Origin.PassOn(original, renamed, other >= 0 ? Descent.RenamedOver : Descent.Edited, isRenamed: true);
    }

    private bool TryGrow(Slot slot, bool isNew, Value value)
    {
        var leavesGap = isNew && !Source.IsObject && slot.Index != Source.Count;
        if (_copy is not null || _pending is not null || value.IsMissing || leavesGap)
            return false;
        var newKey = isNew && Source.IsObject ? slot.Key : null;
        var grown = GrownContainer.Put(Source, isNew ? Source.Count : slot.Index, newKey, value);
        if (grown.IsMissing)
            return false;
        original = grown;
        _grownCount++;
        return true;
    }

    // The gaps before the new items are filled with null.
    private Value[] WithNewItems(Value[] items)
    {
        var length = _pending!.Max(change => (long)change.Slot.Index) + 1;
        Limits.CheckPadding(length - items.Length - _pending!.Count);
        var longer = new Value[length];
        items.CopyTo(longer, 0);
        longer.AsSpan(items.Length).Fill(Value.Null);
        _added.JsonSize += 2 * (length - items.Length);
        foreach (var (slot, value) in _pending)
        {
            longer[slot.Index] = value;
            _added.Include(value);
        }

        return longer;
    }

    private Value[] WithNewKeys(Value[] items, ref KeyLayout layout)
    {
        var longer = new Value[items.Length + _pending!.Count];
        items.CopyTo(longer, 0);
        for (var i = 0; i < _pending.Count; i++)
        {
            var (slot, value) = _pending[i];
            longer[items.Length + i] = value;
            _added.Include(value);
            _added.JsonSize += slot.Key!.Length + 3; // Two quotes and a colon.
            if (_pending.Count <= FewKeys)
                layout = layout.With(slot.Key);
        }

        if (_pending.Count > FewKeys)
        {
            string[] keys = [.. _pending.Select(change => change.Slot.Key!)];
            layout = new KeyLayout([.. layout.Keys, .. keys], [.. layout.Spellings, .. keys.Select(JsonEscapes.Quote)]);
        }

        return longer;
    }

    private readonly Value[] WithoutRemoved(Value[] items, ref KeyLayout? layout)
    {
        if (layout is not null)
            layout = LayoutWithoutRemoved(layout, items);
        return Survivors(items, items);
    }

    private readonly KeyLayout LayoutWithoutRemoved(KeyLayout layout, Value[] items)
    {
        if (_removedCount > FewKeys)
            return new KeyLayout(Survivors(layout.Keys, items), Survivors(layout.Spellings, items));

        // Backwards, so a removal does not move the keys that are still to be looked at.
        for (var i = items.Length - 1; i >= 0; i--)
        {
            if (items[i].IsMissing)
                layout = layout.Without(i);
        }

        return layout;
    }

    // The elements of `all` at the positions where `items` is not missing.
    private readonly T[] Survivors<T>(T[] all, Value[] items)
    {
        var kept = new T[items.Length - _removedCount];
        for (int i = 0, count = 0; i < items.Length; i++)
        {
            if (!items[i].IsMissing)
                kept[count++] = all[i];
        }

        return kept;
    }

    private readonly Value ApplyInPlace(LiveContainer live)
    {
        if (!live.IsObject)
            Limits.CheckPadding(PaddingFor(live.Count));

        HashSet<int>? removed = null;
        foreach (var (slot, value) in _pending!)
        {
            if (value.IsMissing)
            {
                removed ??= [];
                removed.Add(slot.Index);
                continue;
            }
            while (slot.Index > live.Count)
                live.Append(null, Value.Null);
            if ((uint)slot.Index < (uint)live.Count)
                live.Replace(slot.Index, value);
            else
                live.Append(live.IsObject ? slot.Key : null, value);
        }

        // Removals come last, since they move the children that the slots refer to.
        if (removed is not null)
            live.Remove(removed);
        return original;
    }

    /// <summary>How many nulls an array of some length needs before the new items.</summary>
    private readonly long PaddingFor(int count)
    {
        long newLength = 0;
        var newItems = 0;
        foreach (var (slot, _) in _pending!)
        {
            newLength = Math.Max(newLength, slot.Index + 1L);
            newItems += slot.Index >= count ? 1 : 0;
        }

        return newLength - count - newItems;
    }
}
