using System.Collections.Immutable;
using Reshape.Paths;
using Reshape.Values;

namespace Reshape.Drafts;

/// <summary>
/// A value in a draft, with the changes made to its children so far. Nothing is copied until <see cref="Build"/>.
/// </summary>
internal sealed class DraftNode(Value start, DraftNode? parent)
{
    // A list shifts its items at each insertion and removal. After this many, a balanced tree takes over, so a
    // long run is not quadratic.
    private const int MostShifts = 256;

    private Value _start = start;

    // The last result of Build. It is out of date while _isChanged is true.
    private Value _built = start;
    private bool _isChanged;

    // The keys of an object that have been visited. One that was removed has a null.
    private OrderedDictionary<string, DraftNode?>? _entries;

    // All the items of an array. Only those that have been visited have a node.
    private IList<(Value Start, DraftNode? Node)>? _items;
    private int _shifts;

    /// <summary>The value before any change to its children, which tells its kind.</summary>
    public Value Start => _start;

    /// <summary>
    /// Whether this was made only to hold a write below it, as <c>a</c> is in <c>d["a"]["b"] = 1</c>.
    /// </summary>
    public bool IsGrown { get; private init; }

    /// <summary>Whether this was replaced or removed. If so, a write to it would be lost.</summary>
    public bool IsDetached { get; private set; }

    public DraftNode? Parent => parent;

    public int Count
    {
        get
        {
            if (_items is not null)
                return _items.Count;
            return _start.IsObject ? Build().Count : _start.Count;
        }
    }

    public bool IsArray => _start.IsArray;

    public bool IsScalar => !_start.IsContainer && !_start.IsNullOrMissing;

    private OrderedDictionary<string, DraftNode?> Entries => _entries ??= [];

    private IList<(Value Start, DraftNode? Node)> Items =>
        _items ??= _start.Select(item => (item, (DraftNode?)null)).ToList();

    /// <summary>The node of a child, which is made on the first visit, or null if the child is absent.</summary>
    public DraftNode? Find(PathPart place) => place.Key is { } key ? FindKey(key) : FindItem(place.Index);

    /// <summary>Puts a new child in a place, padding an array if need be.</summary>
    public DraftNode Put(PathPart place, Value value, bool isGrown)
    {
        EnsureContainer(isObject: place.Key is not null);
        var child = new DraftNode(value, this) { IsGrown = isGrown };
        var index = place.Key is null ? Position(place.Index) : 0;
        Find(place)?.IsDetached = true;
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

        MarkChanged();
        return child;
    }

    public void Insert(int index, Value value)
    {
        EnsureContainer(isObject: false);
        index = Position(index);
        PadTo(index);
        ItemsForShifting().Insert(index, (value.OrNull(), null));
        MarkChanged();
    }

    public bool Remove(PathPart place)
    {
        if (Find(place) is not { } child)
            return false;
        child.IsDetached = true;
        if (place.Key is { } key)
            Entries[key] = null;
        else
            ItemsForShifting().RemoveAt(Position(place.Index));
        MarkChanged();
        return true;
    }

    /// <summary>Starts again from another value.</summary>
    public void Reset(Value value)
    {
        var children = _entries?.Values ?? _items?.Select(item => item.Node);
        foreach (var child in children ?? [])
            child?.IsDetached = true;
        _start = value;
        _entries = null;
        _items = null;
        _shifts = 0;
        MarkChanged();
    }

    /// <summary>
    /// The value with the changes so far. Only the nodes that changed since the last call are rebuilt.
    /// </summary>
    public Value Build()
    {
        StackGuard.Check();
        if (!_isChanged)
            return _built;
        if (_entries is not null)
            _built = BuildObject();
        else if (_items is not null)
            _built = BuildArray();
        else
            _built = _start;
        _isChanged = false;
        return _built;
    }

    /// <summary>The key or the index that a child has now.</summary>
    public PathPart PlaceOf(DraftNode child) =>
        _entries is not null
            ? (PathPart)_entries.First(entry => entry.Value == child).Key
            : Items.TakeWhile(item => item.Node != child).Count();

    private DraftNode? FindKey(string key)
    {
        if (!_start.IsObject)
            return null;
        if (Entries.TryGetValue(key, out var known))
            return known;
        var value = _start[key];
        if (value.IsMissing)
            return null;
        var child = new DraftNode(value, this);
        Entries[key] = child;
        return child;
    }

    private DraftNode? FindItem(long signedIndex)
    {
        var index = (int)(signedIndex < 0 ? signedIndex + Count : signedIndex);
        if (!IsArray || (uint)index >= (uint)Count)
            return null;
        var (item, child) = Items[index];
        if (child is null)
        {
            child = new DraftNode(item, this);
            Items[index] = (item, child);
        }

        return child;
    }

    private Value BuildObject()
    {
        var changes = new ChildChanges(_start);
        foreach (var (key, child) in Entries)
        {
            var slot = Slot.OfKey(_start.Container, key);
            var after = child?.Build() ?? Value.Missing;
            if (!after.IsSameAs(slot.Read(_start.Container)))
                changes.Put(slot, after);
        }

        return changes.Apply();
    }

    private Value BuildArray()
    {
        var builder = new ArrayBuilder(Items.Count);
        foreach (var (item, child) in Items)
            builder.Add(child?.Build() ?? item);

        // After an insertion or a removal, an index no longer says which old item it is.
        return _shifts > 0 ? Sharing.ReuseReordered(_start, builder.Build()) : Sharing.Reuse(_start, builder.Build());
    }

    // Null or missing becomes an empty container. Anything else must be of the right kind already.
    private void EnsureContainer(bool isObject)
    {
        if (_start.IsNullOrMissing)
        {
            _start = isObject ? Value.EmptyObject : Value.EmptyArray;
            return;
        }

        var isRightKind = isObject ? _start.IsObject : _start.IsArray;
        if (!isRightKind)
            throw Fault($"cannot write {(isObject ? "a key" : "an item")} in {Description.Of(_start)}");
    }

    // Turns an index to write at, which may count from the end, into one from the start.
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

    private IList<(Value Start, DraftNode? Node)> ItemsForShifting()
    {
        _shifts++;
        if (_shifts >= MostShifts && Items is List<(Value, DraftNode?)>)
            _items = ImmutableList.CreateRange(Items).ToBuilder();
        return Items;
    }

    // It stops at the first node that is marked already, since the nodes above that one are too.
    private void MarkChanged()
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
