using System.Collections;
using Reshape.Typed;

namespace Reshape.Objects;

/// <summary>
/// A list, array, set or other sequence seen as an array. The items before the first insertion or removal are its
/// <i>head</i>, and cost nothing unless they are reached. The rest are its <i>tail</i>.
/// </summary>
internal sealed class ListView(object instance, Contract contract, ObjectView? parent, PathPart part)
    : CollectionView(instance, contract, parent, part)
{
    // Putting an item back moves all that follow it, so past this many it is cheaper to put those back too.
    private const int FewItems = 64;

    private readonly Dictionary<int, Entry> _head = [];
    private readonly List<Entry> _tail = [];

    // What the tail was in the instance.
    private readonly List<object?> _oldTail = [];

    // The list is written all at once, in the turn of its last change.
    private int _turn;

    // What its write needs of the old items, after a setter. It is null while items were only added at the end.
    private WriteKind? _need;
    private bool _hasOwnWrites;
    private bool _wereOldItemsRead;

    // That the instance has the items that the view began with.
    private Expectation Unchanged => field ??= Expectation.OfItems(this, Instance);

    private IList Source => field ??= Indexed ?? ((IEnumerable)Instance).Cast<object?>().ToList();

    // A keyed collection has indexes too, but is edited as a set is.
    private IList? Indexed { get; } = KeyedCollections.Include(instance) ? null : instance as IList;

    private int HeadCount => Source.Count - _oldTail.Count;

    public override Entry EntryIn(int slot) => EntryAt(slot);

    public override void Replace(int slot, Value value)
    {
        EntryAt(slot).Put = value;
        NoteWrite(isAtEnd: false);
    }

    public override void Append(string? key, Value value) => Insert(Count, value);

    public void Insert(int slot, Value value)
    {
        NoteWrite(isAtEnd: slot == Count);
        StartTailAt(slot);
        _tail.Insert(slot - HeadCount, new Entry(null) { Put = value });
    }

    public override void Remove(HashSet<int> slots)
    {
        var first = int.MaxValue;
        foreach (var slot in slots)
            first = Math.Min(first, slot);
        StartTailAt(first);

        var (start, kept) = (HeadCount, 0);
        for (var i = 0; i < _tail.Count; i++)
        {
            if (!slots.Contains(start + i))
                _tail[kept++] = _tail[i];
        }

        _tail.RemoveRange(kept, _tail.Count - kept);
        NoteWrite(isAtEnd: false);
    }

    public override void NoteRead(int slot)
    {
        if (!Timeline.HasSetters)
            return;
        if (_hasOwnWrites)
        {
            _wereOldItemsRead |= _need != WriteKind.Keep;
            _need ??= WriteKind.Check;
            Timeline.ExpectWritten(this, slot: null, _turn, () => Instance);
        }
        else if (Timeline.LastSetter > _turn)
        {
            Timeline.Expect(Unchanged, WriteKind.Check);
            _turn = Timeline.NextTurn();
        }
    }

    public override void NoteKept(int slot) => NoteRead(slot);

    public override void NoteAllKept()
    {
        if (!IsEdited)
            Timeline.Expect(Unchanged, WriteKind.Keep);
        NoteRefilled(Timeline.NextTurn());
        StackGuard.Check();
        for (var slot = 0; slot < Count; slot++)
            In(Child(slot))?.NoteAllKept();
    }

    public override Value IdentityOf(Value item, string key) => MergeKeys.Read(item, key, Contract.Item);

    public override object Commit(ObjectEdit edit, bool isNew = false)
    {
        // The old items can be filed again only once they have their old members back.
        var mayEdit = MayEdit(edit, isNew);
        var isSetInPlace = !edit.Copies(this) && ListKinds.IsSet(Instance.GetType());
        var refiles = IsEdited && (mayEdit || isSetInPlace) && ListKinds.CanRefill(Instance);
        if (refiles && !isNew)
            edit.Queue.AddLastUndo(() => ListKinds.Refill(Instance, Source));

        // A set is filled after its items have been written, since it files them by what they hold.
        if (refiles && _need != WriteKind.Keep)
            _turn = Math.Max(_turn, LastTurn);
        if (Timeline.HasSetters && !isNew)
            ExpectOldItems(edit, refiles);

        var replaced = new List<(int Slot, object? Before, object? After)>();
        foreach (var (slot, entry) in _head)
        {
            var after = Resolve(edit, entry, slot);
            if (!ObjectEdit.AreSame(entry.Original, after))
                replaced.Add((slot, entry.Original, after));
        }

        var start = HeadCount;
        var tail = new List<object?>(_tail.Count);
        foreach (var entry in _tail)
            tail.Add(entry.IsEdited ? Resolve(edit, entry, start + tail.Count) : entry.Original);
        var isTailChanged = tail.Count != _oldTail.Count || SameAtEnd(tail) < tail.Count;
        if (replaced.Count == 0 && !isTailChanged && !MakesItemsAnew())
        {
            // A set files an item by its hash, which an edit of that item may have changed.
            if (refiles)
                QueueRefill(edit, [.. Source.Cast<object?>()], isNew);
            else if (isSetInPlace)
                edit.Queue.Add(
                    new QueuedAction(this, null, LastTurn, () => ListKinds.RequireFindable(Instance)),
                    isNew
                );
            return Instance;
        }

        if (mayEdit && Indexed is { IsReadOnly: false } list && !(list.IsFixedSize && isTailChanged))
        {
            if (!isNew && !edit.Shared.Claim(this, null, Outcome))
                return Instance;
            foreach (var (slot, before, after) in replaced)
                Queue(edit, slot, () => list[slot] = after, () => list[slot] = before, isNew);
            if (isTailChanged)
                Queue(edit, null, () => Splice(list, tail), () => Restore(list, start), isNew);
            return Instance;
        }

        if (mayEdit && ListKinds.CanRefill(Instance))
        {
            QueueRefill(edit, Outcome(), isNew);
            return Instance;
        }

        var copy = ListKinds.Build(Contract, Outcome(), like: Instance) ?? throw CannotRebuild();
        if (edit.Copies(this) && Timeline.HasSetters)
            ExpectInCopy(edit, Expectation.OfItems(this, copy), _turn, WriteKind.Check);
        return copy;

        List<object?> Outcome()
        {
            List<object?> items = [.. Source.Cast<object?>().Take(start), .. tail];
            foreach (var (slot, _, after) in replaced)
                items[slot] = after;
            return items;
        }
    }

    private protected override void NoteRefilled(int turn)
    {
        _turn = turn;
        _need = _wereOldItemsRead ? WriteKind.Check : WriteKind.Keep;
        _hasOwnWrites = true;
    }

    private protected override int LoadCount() => HeadCount + _tail.Count;

    private protected override Value LoadChild(int slot) => Show(EntryAt(slot), Contract.Item, slot);

    private ReshapeDataException CannotRebuild() => new($"the items of {Contract} cannot be changed");

    private void NoteWrite(bool isAtEnd)
    {
        // The earlier changes are now written after a setter that was to follow them.
        var spansSetter = _hasOwnWrites && Timeline.LastSetter > _turn;
        if (spansSetter || (!isAtEnd && _need is null))
            _need = WriteKind.Check;
        _hasOwnWrites = true;
        _turn = MarkEdited();
    }

    private void ExpectOldItems(ObjectEdit edit, bool refiles)
    {
        if ((_need ?? (refiles ? WriteKind.Check : null)) is { } need)
            edit.Queue.Expect(Unchanged, _turn, need);
    }

    private void Queue(ObjectEdit edit, PathPart? part, Action write, Action undo, bool isNew)
    {
        // After a setter the items may be anywhere, so all are put back together.
        if (Timeline.HasSetters && !isNew)
        {
            edit.Queue.AddLastUndo(Unchanged.PutBack);
            undo = Unchanged.PutBack;
        }

        edit.Queue.Add(new QueuedAction(this, part, _turn, write, undo), isNew);
    }

    // A query may make new items each time that it runs, and an edit of those would be lost.
    private bool MakesItemsAnew()
    {
        if (Instance is IList || !IsEdited)
            return false;
        var again = ((IEnumerable)Instance).Cast<object?>().ToList();
        return _head.Any(pair =>
            pair.Value.View is { IsEdited: true } && again.ElementAtOrDefault(pair.Key) != pair.Value.Original
        );
    }

    private void QueueRefill(ObjectEdit edit, List<object?> items, bool isNew)
    {
        if (isNew || edit.Shared.Claim(this, null, () => items))
            edit.Queue.Add(new QueuedAction(this, null, _turn, Refill), isNew);

        void Refill()
        {
            ListKinds.Refill(Instance, items);
            ListKinds.RequireAll(Instance, items, Contract);
        }
    }

    private Entry EntryAt(int slot)
    {
        if (slot >= HeadCount)
            return _tail[slot - HeadCount];
        if (!_head.TryGetValue(slot, out var entry))
            _head[slot] = entry = new Entry(Source[slot]);
        return entry;
    }

    private void StartTailAt(int first)
    {
        var count = HeadCount - first;
        if (count <= 0)
            return;

        var moved = new Entry[count];
        var originals = new object?[count];
        for (var i = 0; i < count; i++)
        {
            moved[i] = _head.Remove(first + i, out var entry) ? entry : new Entry(Source[first + i]);
            originals[i] = moved[i].Original;
        }

        _tail.InsertRange(0, moved);
        _oldTail.InsertRange(0, originals);
    }

    private int SameAtEnd(List<object?> tail)
    {
        var count = 0;
        var most = Math.Min(tail.Count, _oldTail.Count);
        while (count < most && ObjectEdit.AreSame(tail[^(count + 1)], _oldTail[^(count + 1)]))
            count++;
        return count;
    }

    private void Splice(IList list, List<object?> tail)
    {
        var start = list.Count - _oldTail.Count;
        var kept = SameAtEnd(tail);
        if (Math.Max(tail.Count, _oldTail.Count) - kept > FewItems)
            kept = 0;
        for (var slot = list.Count - kept - 1; slot >= start; slot--)
            list.RemoveAt(slot);
        for (var i = 0; i < tail.Count - kept; i++)
            list.Insert(start + i, tail[i]);
    }

    private void Restore(IList list, int start)
    {
        while (list.Count > start)
            list.RemoveAt(list.Count - 1);
        foreach (var item in _oldTail)
            list.Add(item);
    }
}
