namespace Reshape.Objects;

/// <summary>A dictionary seen as an object. Its keys match as its own comparer says.</summary>
internal sealed class DictionaryView(object instance, Contract contract, ObjectView? parent, PathPart part)
    : CollectionView(instance, contract, parent, part)
{
    private readonly List<Pair> _removed = [];

    private OrderedDictionary<string, Pair> Pairs => field ??= LoadPairs();

    public override string KeyAt(int slot) => Pairs.GetAt(slot).Key;

    public override Entry EntryIn(int slot) => Pairs.GetAt(slot).Value.Entry;

    public override void Replace(int slot, Value value)
    {
        var entry = EntryIn(slot);
        entry.Put = value;
        entry.Turn = MarkEdited();
    }

    public override void Append(string? key, Value value)
    {
        Pairs[key!] = new Pair(null, new Entry(null) { Put = value, Turn = MarkEdited() });
    }

    public override void Remove(HashSet<int> slots)
    {
        var turn = MarkEdited();
        foreach (var slot in slots.OrderDescending())
        {
            var pair = Pairs.GetAt(slot).Value;
            pair.Entry.Turn = turn;
            if (pair.Key is not null)
                _removed.Add(pair);
            Pairs.RemoveAt(slot);
        }
    }

    public override void NoteRead(int slot)
    {
        if (!Timeline.HasSetters)
            return;
        var (name, (known, entry)) = Pairs.GetAt(slot);
        if (entry.Put.IsMissing)
            Expect(slot, WriteKind.Check);
        else if ((known ?? Contract.Keys.Parse(name)) is { } key)
            Timeline.ExpectWritten(this, slot, entry.Turn, () => HeldAt(key));
    }

    private protected override void NoteKept(int slot) => Expect(slot, WriteKind.Keep);

    public override object Commit(ObjectEdit edit, bool isNew = false)
    {
        var writes = new List<(object Key, Pair Old, object? After)>();
        foreach (var (name, pair) in Pairs)
        {
            if (!pair.Entry.IsEdited)
                continue;
            var after = Resolve(edit, pair.Entry, name);
            var isChanged = pair.Key is null || !ObjectEdit.AreSame(pair.Entry.Original, after);
            if (isChanged)
                writes.Add((pair.Key ?? Contract.Keys.Require(name), pair, after));
            else if (!pair.Entry.Put.IsMissing && Timeline.HasSetters)
                edit.Queue.Expect(Expectation.OfKey(this, Instance, pair.Key!, after), pair.Entry.Turn, WriteKind.Keep);
        }

        if (writes.Count == 0 && _removed.Count == 0)
            return Instance;
        if (!MayEdit(edit, isNew) || DictionaryKinds.IsReadOnly(Instance))
        {
            var copy = DictionaryKinds.CopyOf(Instance, Contract);
            foreach (var pair in _removed)
                copy = DictionaryKinds.Remove(copy, pair.Key!);
            foreach (var (key, _, after) in writes)
                copy = DictionaryKinds.Set(copy, key, after);
            foreach (var (key, old, after) in writes.Where(_ => edit.Copies(this) && Timeline.HasSetters))
                ExpectInCopy(edit, Expectation.OfKey(this, copy, key, after), old.Entry.Turn, WriteKind.Keep);
            return copy;
        }

        if (!isNew && !edit.Shared.Claim(this, Outcome))
            return Instance;

        foreach (var pair in _removed)
            Queue(edit, pair.Key!, pair, () => DictionaryKinds.Remove(Instance, pair.Key!), isNew);
        foreach (var (key, old, after) in writes)
            Queue(edit, key, old, () => DictionaryKinds.Set(Instance, key, after), isNew);
        return Instance;

        List<object?> Outcome() =>
            [
                _removed.Count,
                .. _removed.Select(pair => pair.Key),
                .. writes.SelectMany(write => new[] { write.Key, write.After }),
            ];
    }

    private protected override void NoteRefilled(int turn)
    {
        foreach (var pair in _removed.Concat(Pairs.Values))
            pair.Entry.Turn = turn;
    }

    private protected override int LoadCount() => Pairs.Count;

    private protected override Value LoadChild(int slot)
    {
        var (name, pair) = Pairs.GetAt(slot);
        return Show(pair.Entry, Contract.Item, name);
    }

    private protected override int LoadSlot(string key)
    {
        Tree.Lookups?.Note(key, lacking: null);
        var slot = Pairs.IndexOf(key);
        if (slot >= 0 || Contract.Keys.Parse(key) is not { } parsed || !DictionaryKinds.TryGet(Instance, parsed, out _))
            return slot;

        // The dictionary has the key under another spelling.
        var printed = Contract.Keys.Print(parsed);
        return Pairs.Keys.ToList().FindIndex(name => name.Equals(printed, StringComparison.OrdinalIgnoreCase));
    }

    private OrderedDictionary<string, Pair> LoadPairs()
    {
        var pairs = new OrderedDictionary<string, Pair>();
        foreach (var (key, value) in DictionaryKinds.EntriesOf(Instance))
            pairs[Contract.Keys.Print(key)] = new Pair(key, new Entry(value));
        return pairs;
    }

    private object? HeldAt(object key) => DictionaryKinds.TryGet(Instance, key, out var held) ? held : null;

    private void Expect(int slot, WriteKind kind)
    {
        if (!Timeline.HasSetters)
            return;
        var (key, entry) = Pairs.GetAt(slot).Value;
        if (entry.Put.IsMissing)
            Timeline.Expect(Expectation.OfKey(this, Instance, key!, entry.Original), kind);
        entry.Turn = Timeline.NextTurn();
    }

    private void Queue(ObjectEdit edit, object key, Pair old, Action write, bool isNew)
    {
        edit.Queue.Add(new QueuedAction(this, null, old.Entry.Turn, write, () => Restore(key, old)), isNew);

        // A setter that takes its old value back may change the entry again.
        if (Timeline.HasSetters && old.Key is not null)
            edit.Queue.AddLastUndo(Expectation.OfKey(this, Instance, key, old.Entry.Original).PutBack);
    }

    private void Restore(object key, Pair old)
    {
        if (old.Key is null)
            DictionaryKinds.Remove(Instance, key);
        else
            DictionaryKinds.Set(Instance, key, old.Entry.Original);
    }

    /// <summary>An entry, and the dictionary's own key for it, which is null if the edit added it.</summary>
    private sealed record Pair(object? Key, Entry Entry);
}
