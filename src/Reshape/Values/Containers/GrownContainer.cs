using Reshape.Values.Json;

namespace Reshape.Values;

/// <summary>
/// A container that differs from another by one added or replaced child, and was made without copying the rest. A row
/// of them shares one <see cref="History"/>, in which each is a version. None ever changes: only the newest can add to
/// the history, and a change to an older one starts another.
/// </summary>
internal sealed class GrownContainer : Container
{
    private readonly History _history;
    private readonly int _version;
    private readonly int _count;

    private GrownContainer(History history, int count, int height, long jsonSize)
        : base(history.Start.IsObject, height, jsonSize)
    {
        _history = history;
        _version = history.Version;
        _count = count;
    }

    /// <summary>
    /// Replaces the child in a slot, or adds one if the slot is the count. It gives missing if the result may pass a
    /// limit, which a plain copy must then decide.
    /// </summary>
    /// <param name="container">What to start from.</param>
    /// <param name="slot">Where the child goes.</param>
    /// <param name="newKey">The key, if one is added to an object.</param>
    /// <param name="child">It must not be missing.</param>
    public static Value Put(Container container, int slot, string? newKey, Value child)
    {
        // Nothing in a history may point into a stream's buffer, or the whole would be copied out for each record.
        child = BufferSafety.Keep(child);
        var added = default(Measures);
        added.Include(child);

        var count = container.Count;
        var height = Math.Max(container.Height, added.Height + 1);
        var keySize = newKey is null ? 0 : newKey.Length + 3;
        var droppedSize = slot < count ? container.Child(slot).JsonSize : 0;
        var jsonSize = container.JsonSize + added.JsonSize + keySize - droppedSize;
        if (!Limits.AllowsBuilding(height, jsonSize))
            return Value.Missing;

        if (container is GrownContainer grown)
        {
            lock (grown._history)
            {
                if (grown._version == grown._history.Version && !grown._history.IsMostlyDead)
                    return Extend(grown._history);
            }
            container = grown.Revise(grown.IsObject ? grown.Layout : null, grown.Items, default, 0).Container;
        }
        return Extend(new History(BufferSafety.Keep(new Value(container)).Container));

        Value Extend(History history)
        {
            if (slot < count)
                history.Replace(slot, child);
            else
                history.Add(newKey, child);
            return new Value(new GrownContainer(history, Math.Max(count, slot + 1), height, jsonSize));
        }
    }

    private protected override int LoadCount() => _count;

    private protected override Value LoadChild(int slot)
    {
        lock (_history)
            return _history.Child(slot, _version);
    }

    private protected override int LoadSlot(string key)
    {
        lock (_history)
        {
            var slot = _history.Find(key);
            return slot < _count ? slot : -1;
        }
    }

    private protected override int LoadSlot(string key, ref SlotCache cache) => LoadSlot(key);

    private protected override Value[] LoadItems()
    {
        lock (_history)
            return _items ??= _history.Children(_count, _version);
    }

    private protected override KeyLayout LoadLayout()
    {
        lock (_history)
            return _layout ??= _history.Layout(_count);
    }

    /// <summary>A container, and the changes that were made to it since. Whoever uses it must lock it.</summary>
    private sealed class History(Container start)
    {
        private readonly int _startCount = start.Count;
        private readonly List<Value> _added = [];
        private readonly OrderedDictionary<string, int> _addedSlots = [];

        // For each slot that was replaced, its values with the newest first.
        private readonly Dictionary<int, Replacement> _replaced = [];

        public Container Start => start;

        /// <summary>How many changes have been made.</summary>
        public int Version { get; private set; }

        /// <summary>Whether it holds more replaced values than live ones, so that a copy is worth its cost.</summary>
        public bool IsMostlyDead => Version - _added.Count > _startCount + _added.Count;

        public void Add(string? key, Value child)
        {
            Version++;
            if (key is not null)
                _addedSlots.Add(key, _startCount + _added.Count);
            _added.Add(child);
        }

        public void Replace(int slot, Value child)
        {
            Version++;
            _replaced[slot] = new(Version, child, _replaced.GetValueOrDefault(slot));
        }

        public int Find(string key) => _addedSlots.TryGetValue(key, out var slot) ? slot : start.Find(key);

        public Value Child(int slot, int version)
        {
            for (var change = _replaced.GetValueOrDefault(slot); change is not null; change = change.Earlier)
            {
                if (change.Version <= version)
                    return change.Child;
            }
            return slot < _startCount ? start.Child(slot) : _added[slot - _startCount];
        }

        public Value[] Children(int count, int version)
        {
            var children = new Value[count];
            start.Items.CopyTo(children, 0);
            _added.CopyTo(0, children, _startCount, count - _startCount);
            foreach (var slot in _replaced.Keys)
            {
                if (slot < count)
                    children[slot] = Child(slot, version);
            }
            return children;
        }

        public KeyLayout Layout(int count)
        {
            if (count == _startCount)
                return start.Layout;
            string[] keys = [.. _addedSlots.Keys.Take(count - _startCount)];
            return new([.. start.Layout.Keys, .. keys], [.. start.Layout.Spellings, .. keys.Select(JsonEscapes.Quote)]);
        }
    }

    private sealed record Replacement(int Version, Value Child, Replacement? Earlier);
}
