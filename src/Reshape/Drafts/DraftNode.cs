using System.Collections.Immutable;
using Reshape.Paths;
using Reshape.Values;

namespace Reshape.Drafts;

/// <summary>
/// A value in a draft, with the changes made to its children so far. Nothing is copied until <see cref="Build"/>.
/// </summary>
internal sealed class DraftNode(Value start, DraftNode? parent)
{
    // A list shifts its items at each insertion and removal. After this many, a balanced tree takes over, so that a
    // long run is not quadratic.
    private const int MostShifts = 256;

    private Value _start = start;
    private Value _built = start;
    private bool _isChanged;

    // The children that have been visited. A key that was removed has a null.
    private OrderedDictionary<string, DraftNode?>? _entries;
    private IList<(Value Start, DraftNode? Node)>? _items;
    private int _shifts;

    /// <summary>The value before any change to its children, which tells its kind.</summary>
    public Value Start => _start;

    /// <summary>Whether a write below an absent place made this, and not an assignment to the place.</summary>
    public bool IsGrown { get; private init; }

    /// <summary>Whether this was replaced or removed, so that a write to it would be lost.</summary>
    public bool IsCutOff { get; private set; }

    public DraftNode? Parent => parent;

    public int Count => _items?.Count ?? (_start.IsObject ? Build().Count : _start.Count);

    public bool IsArray => _start.IsArray;

    public bool IsScalar => !_start.IsContainer && !_start.IsNullOrMissing;

    private OrderedDictionary<string, DraftNode?> Entries => _entries ??= [];

    private IList<(Value Start, DraftNode? Node)> Items =>
        _items ??= _start.Select(item => (item, (DraftNode?)null)).ToList();

    public DraftNode? Find(PathPart place)
    {
        if (place.Key is { } key)
        {
            return !_start.IsObject ? null
                : Entries.TryGetValue(key, out var known) ? known
                : _start[key] is { IsMissing: false } child ? Entries[key] = new(child, this)
                : null;
        }

        var index = (int)(place.Index < 0 ? place.Index + Count : place.Index);
        if (!IsArray || (uint)index >= (uint)Count)
            return null;
        if (Items[index] is (var item, null))
            Items[index] = (item, new(item, this));
        return Items[index].Node;
    }

    /// <summary>Puts a new child in a place, padding an array if need be.</summary>
    public DraftNode Put(PathPart place, Value value, bool isGrown)
    {
        Become(isObject: place.Key is not null);
        var child = new DraftNode(value, this) { IsGrown = isGrown };
        var index = place.Key is null ? Position(place.Index) : 0;
        Find(place)?.IsCutOff = true;
        if (place.Key is { } key)
        {
            // A key that was added, removed and added again goes last.
            if (Entries.GetValueOrDefault(key) is null)
                Entries.Remove(key);
            Entries[key] = child;
        }
        else
        {
            PadTo(index + 1);
            Items[index] = (value, child);
        }

        Touch();
        return child;
    }

    public void Insert(int index, Value value)
    {
        Become(isObject: false);
        index = Position(index);
        PadTo(index);
        ReadyToShift().Insert(index, (value.OrNull(), null));
        Touch();
    }

    public bool Remove(PathPart place)
    {
        if (Find(place) is not { } child)
            return false;
        child.IsCutOff = true;
        if (place.Key is { } key)
            Entries[key] = null;
        else
            ReadyToShift().RemoveAt(Position(place.Index));
        Touch();
        return true;
    }

    /// <summary>Starts again from another value.</summary>
    public void Reset(Value value)
    {
        foreach (var child in _entries?.Values ?? _items?.Select(item => item.Node) ?? [])
            child?.IsCutOff = true;
        (_start, _entries, _items) = (value, null, null);
        Touch();
    }

    public Value Build()
    {
        StackGuard.Check();
        if (_isChanged)
            (_built, _isChanged) = (
                _entries is not null ? BuildObject()
                : _items is not null ? BuildArray()
                : _start,
                false
            );
        return _built;
    }

    public PathPart PlaceOf(DraftNode child) =>
        _entries is not null
            ? (PathPart)_entries.First(entry => entry.Value == child).Key
            : Items.TakeWhile(item => item.Node != child).Count();

    private Value BuildObject()
    {
        var changes = new ChildChanges(_start);
        foreach (var (key, child) in Entries)
        {
            var slot = Slot.OfKey(_start.Container, key);
            if ((child?.Build() ?? default) is var after && !after.IsSameAs(slot.Read(_start.Container)))
                changes.Put(slot, after);
        }

        return changes.Apply();
    }

    private Value BuildArray()
    {
        var builder = new ArrayBuilder(Items.Count);
        foreach (var (item, child) in Items)
            builder.Add(child?.Build() ?? item);
        return Sharing.Reuse(_start, builder.Build());
    }

    private void Become(bool isObject)
    {
        if (_start.IsNullOrMissing)
            _start = isObject ? Value.EmptyObject : Value.EmptyArray;
        else if (isObject ? !_start.IsObject : !_start.IsArray)
            throw Fault($"cannot write {(isObject ? "a key" : "an item")} in {Description.Of(_start)}");
    }

    private int Position(long index)
    {
        if (index < -Count)
            throw Fault(FormattableString.Invariant($"the index {index} is before the start of an array of {Count}"));
        Limits.CheckPadding(index - Count);
        return (int)(index < 0 ? index + Count : index);
    }

    private void PadTo(int count)
    {
        while (Items.Count < count)
            Items.Add((Value.Null, null));
    }

    private IList<(Value Start, DraftNode? Node)> ReadyToShift() =>
        ++_shifts >= MostShifts && Items is List<(Value, DraftNode?)>
            ? _items = ImmutableList.CreateRange(Items).ToBuilder()
            : Items;

    private void Touch()
    {
        for (var node = this; node is { _isChanged: false }; node = node.Parent)
            node._isChanged = true;
    }

    private ReshapeDataException Fault(string reason)
    {
        var fault = new ReshapeDataException(reason) { Path = "" };
        for (var node = this; node.Parent is { } above; node = above)
            fault.Under(above.PlaceOf(node));
        return fault;
    }
}
