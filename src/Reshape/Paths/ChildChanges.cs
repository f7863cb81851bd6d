using Reshape.Values;
using Reshape.Values.Json;

namespace Reshape.Paths;

/// <summary>
/// Rebuilds one container around changed children. Slots refer to the container as it was, and missing removes.
/// </summary>
internal struct ChildChanges(Value original)
{
    // Up to this many changes of keys go through the cached layouts, one at a time.
    private const int FewKeys = 4;

    private Value[]? _items;
    private List<(Slot Slot, Value Value)>? _pending;
    private Measures _added;
    private long _dropped;
    private int _removed;

    private readonly Container Source => original.Container;

    public void Put(Slot slot, Value value)
    {
        if ((uint)slot.Index >= (uint)Source.Count || Source is LiveContainer)
        {
            if (!Source.IsObject && slot.Index < 0)
                throw new ReshapeDataException(
                    FormattableString.Invariant(
                        $"the index {slot.Index} is before the start of an array of {Source.Count}"
                    )
                );
            (_pending ??= []).Add((slot, value));
            return;
        }

        _items ??= Source.Items.AsSpan().ToArray();
        _dropped += _items[slot.Index].JsonSize;
        _items[slot.Index] = value;
        if (value.IsMissing)
            _removed++;
        else
            _added.Include(value);
    }

    /// <summary>
    /// The rebuilt container, or the original if nothing was put. A live container is changed in place.
    /// </summary>
    public Value Apply()
    {
        if (_items is null && _pending is null)
            return original;
        if (Source is LiveContainer live)
            return ApplyInPlace(live);
        var items = _items ?? Source.Items;
        var layout = Source.IsObject ? Source.Layout : null;
        if (_pending is not null)
            items = layout is null ? Extend(items) : Extend(items, ref layout);
        if (_removed > 0)
            items = CloseUp(items, ref layout);
        return Source.Revise(layout, items, _added, _dropped);
    }

    /// <summary>Renames the key in a slot, which keeps its place, and drops any other key of that name.</summary>
    public static Value Rename(Value original, int slot, string name)
    {
        var other = original.Container.Find(name);
        if (other == slot)
            return original;
        var (layout, items) = (original.Container.Layout, original.Container.Items);
        if (other >= 0)
            (layout, items, slot) = (
                layout.Without(other),
                KeyLayout.Except(items, other),
                other < slot ? slot - 1 : slot
            );
        return original.Container.Revise(layout.Renamed(slot, name), items, default, 0);
    }

    private Value[] Extend(Value[] items)
    {
        var length = _pending!.Max(change => (long)change.Slot.Index) + 1;
        Limits.CheckPadding(length - items.Length - _pending!.Count);
        var longer = new Value[length];
        items.CopyTo(longer, 0);
        longer.AsSpan(items.Length).Fill(Value.Null);
        _added.JsonSize += 2 * (length - items.Length);
        foreach (var (slot, value) in _pending)
            _added.Include(longer[slot.Index] = value);
        return longer;
    }

    private Value[] Extend(Value[] items, ref KeyLayout layout)
    {
        var longer = new Value[items.Length + _pending!.Count];
        items.CopyTo(longer, 0);
        for (var i = 0; i < _pending.Count; i++)
        {
            _added.Include(longer[items.Length + i] = _pending[i].Value);
            _added.JsonSize += _pending[i].Slot.Key!.Length + 3;
            if (_pending.Count <= FewKeys)
                layout = layout.With(_pending[i].Slot.Key!);
        }

        if (_pending.Count > FewKeys)
        {
            string[] keys = [.. _pending.Select(change => change.Slot.Key!)];
            layout = new KeyLayout([.. layout.Keys, .. keys], [.. layout.Spellings, .. keys.Select(JsonEscapes.Quote)]);
        }

        return longer;
    }

    private readonly Value[] CloseUp(Value[] items, ref KeyLayout? layout)
    {
        if (layout is not null && _removed > FewKeys)
            layout = new KeyLayout(Kept(layout.Keys, items), Kept(layout.Spellings, items));
        for (var i = items.Length - 1; layout is not null && _removed <= FewKeys && i >= 0; i--)
        {
            if (items[i].IsMissing)
                layout = layout.Without(i);
        }

        return Kept(items, items);
    }

    private readonly T[] Kept<T>(T[] all, Value[] items)
    {
        var kept = new T[items.Length - _removed];
        for (int i = 0, count = 0; i < items.Length; i++)
        {
            if (!items[i].IsMissing)
                kept[count++] = all[i];
        }

        return kept;
    }

    private readonly Value ApplyInPlace(LiveContainer live)
    {
        var count = live.Count;
        Limits.CheckPadding(
            live.IsObject
                ? 0
                : _pending!.Max(change => (long)change.Slot.Index)
                    + 1
                    - count
                    - _pending!.Count(change => change.Slot.Index >= count)
        );
        foreach (var (slot, value) in _pending!.Where(change => !change.Value.IsMissing))
        {
            while (slot.Index > live.Count)
                live.Append(null, Value.Null);
            if ((uint)slot.Index < (uint)live.Count)
                live.Replace(slot.Index, value);
            else
                live.Append(live.IsObject ? slot.Key : null, value);
        }

        if (_pending!.Exists(change => change.Value.IsMissing))
            live.Remove([.. _pending.Where(change => change.Value.IsMissing).Select(change => change.Slot.Index)]);
        return original;
    }
}
