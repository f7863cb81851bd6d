using System.Collections;

namespace Reshape.Objects;

/// <summary>
/// The items of a list while an edit is noted. Those before the first insertion or removal are its <i>head</i>, and the
/// rest are its <i>tail</i>. An item gets an <see cref="Entry"/> only when a path reaches it.
/// </summary>
/// <param name="source">The items before the edit.</param>
internal sealed class ListSlots(IList source)
{
    private readonly Dictionary<int, Entry> _head = [];

    // Each is an entry, or else the item itself.
    private readonly List<object?> _tail = [];
    private int _headCount = source.Count;

    public IList Source => source;

    public int Count => _headCount + _tail.Count;

    public Entry EntryAt(int slot)
    {
        if (slot < _headCount)
            return _head.TryGetValue(slot, out var known) ? known : _head[slot] = new Entry(source[slot]);
        var held = _tail[slot - _headCount];
        var entry = held as Entry ?? new Entry(held);
        _tail[slot - _headCount] = entry;
        return entry;
    }

    public void Insert(int slot, Value value)
    {
        StartTailAt(slot);
        _tail.Insert(slot - _headCount, new Entry(null) { Put = value });
    }

    public void RemoveAt(int slot)
    {
        StartTailAt(slot);
        _tail.RemoveAt(slot - _headCount);
    }

    public void Remove(HashSet<int> slots)
    {
        StartTailAt(slots.Min());
        var kept = 0;
        for (var i = 0; i < _tail.Count; i++)
        {
            if (!slots.Contains(_headCount + i))
                _tail[kept++] = _tail[i];
        }

        _tail.RemoveRange(kept, _tail.Count - kept);
    }

    /// <summary>
    /// Whether an item of the head is edited inside, and a second reading of the list does not have it.
    /// </summary>
    public bool HasEditedItemNotIn(List<object?> again) =>
        _head.Any(pair =>
            pair.Value.View is { IsEdited: true } && again.ElementAtOrDefault(pair.Key) != pair.Value.Original
        );

    /// <summary>Converts and checks what was noted.</summary>
    public ListChanges Resolve(ObjectEdit edit, CollectionView owner)
    {
        List<(int, object?, object?)>? replaced = null;
        foreach (var (slot, entry) in _head)
        {
            var after = owner.Resolve(edit, entry, slot);
            if (ObjectEdit.AreSame(entry.Original, after))
                continue;
            replaced ??= [];
            replaced.Add((slot, entry.Original, after));
        }

        var tail = new object?[_tail.Count];
        for (var i = 0; i < tail.Length; i++)
            tail[i] = _tail[i] is Entry entry ? owner.Resolve(edit, entry, _headCount + i) : _tail[i];
        var oldTail = new object?[source.Count - _headCount];
        for (var i = 0; i < oldTail.Length; i++)
            oldTail[i] = source[_headCount + i];
        return new(source, oldTail, tail) { Replaced = replaced };
    }

    private void StartTailAt(int first)
    {
        if (first >= _headCount)
            return;
        var moved = new object?[_headCount - first];
        for (var i = 0; i < moved.Length; i++)
            moved[i] = _head.Remove(first + i, out var entry) ? entry : source[first + i];
        _tail.InsertRange(0, moved.AsSpan());
        _headCount = first;
    }
}
