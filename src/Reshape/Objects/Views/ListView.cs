using System.Collections;
using Reshape.Typed;

namespace Reshape.Objects;

/// <summary>A list, array, set or other sequence seen as an array.</summary>
internal sealed class ListView(object instance, Contract contract, ObjectView? parent, PathPart part)
    : CollectionView(instance, contract, parent, part)
{
    // The list is written all at once, in the turn of its last change.
    private int _turn;

    // What its write needs of the old items, after a setter. It is null while items were only added at the end.
    private WriteKind? _need;
    private bool _hasOwnWrites;
    private bool _wereOldItemsRead;

    // That the instance has the items that the view began with.
    private Expectation Unchanged => field ??= Expectation.OfItems(this, Instance);

    private ListSlots Slots => field ??= new(Indexed ?? ((IEnumerable)Instance).Cast<object?>().ToList());

    // A keyed collection has indexes too, but is edited as a set is.
    private IList? Indexed { get; } = KeyedCollections.Include(instance) ? null : instance as IList;

    public override Entry EntryIn(int slot) => Slots.EntryAt(slot);

    public override void Replace(int slot, Value value)
    {
        EntryIn(slot).Put = value;
        NoteWrite(isAtEnd: false);
    }

    public override void Append(string? key, Value value) => Insert(Count, value);

    public void Insert(int slot, Value value)
    {
        NoteWrite(isAtEnd: slot == Count);
        Slots.Insert(slot, value);
    }

    public void RemoveAt(int slot)
    {
        Slots.RemoveAt(slot);
        NoteWrite(isAtEnd: false);
    }

    public override void Remove(HashSet<int> slots)
    {
        Slots.Remove(slots);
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

    private protected override void NoteKept(int slot) => NoteRead(slot);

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
        var mayEdit = MayEdit(edit, isNew);
        var isSetInPlace = !edit.Copies(this) && ListKinds.IsSet(Instance.GetType());
        var refiles = IsEdited && (mayEdit || isSetInPlace) && ListKinds.CanRefill(Instance);
        if (refiles && !isNew)
            PrepareToRefile(edit);
        if (Timeline.HasSetters && !isNew && _need is { } need)
            edit.Queue.Expect(Unchanged, _turn, need);

        var changes = Slots.Resolve(edit, this);
        if (changes.Replaced is null && !changes.ChangesTail && !MakesItemsAnew())
        {
            // A set files an item by its hash, which an edit of that item may have changed.
            if (refiles)
                QueueRefill(edit, changes.Outcome(), isNew);
            else if (isSetInPlace)
                edit.Queue.Add(new QueuedAction(this, null, LastTurn, RequireFindable), isNew);
        }
        else if (mayEdit && Indexed is { IsReadOnly: false } list && !(list.IsFixedSize && changes.ChangesTail))
        {
            QueueChanges(edit, changes, isNew);
        }
        else if (mayEdit && ListKinds.CanRefill(Instance))
        {
            QueueRefill(edit, changes.Outcome(), isNew);
        }
        else
        {
            return CopyWith(edit, changes);
        }

        return Instance;
    }

    private protected override void NoteRefilled(int turn)
    {
        _turn = turn;
        _need = _wereOldItemsRead ? WriteKind.Check : WriteKind.Keep;
        _hasOwnWrites = true;
    }

    private protected override int LoadCount() => Slots.Count;

    private protected override Value LoadChild(int slot) => Show(EntryIn(slot), Contract.Item, slot);

    private void NoteWrite(bool isAtEnd)
    {
        // The earlier changes are now written after a setter that was to follow them.
        var spansSetter = _hasOwnWrites && Timeline.LastSetter > _turn;
        if (spansSetter || (!isAtEnd && _need is null))
            _need = WriteKind.Check;
        _hasOwnWrites = true;
        _turn = MarkEdited();
    }

    // A set files its items by what they hold. So it is filled after they are written, or have been put back.
    private void PrepareToRefile(ObjectEdit edit)
    {
        var items = Slots.Source;
        edit.Queue.AddLastUndo(() => ListKinds.Refill(Instance, items));
        if (_need == WriteKind.Keep)
            return;
        _turn = Math.Max(_turn, LastTurn);
        _need = WriteKind.Check;
    }

    private void RequireFindable() => ListKinds.RequireFindable(Instance);

    private object CopyWith(ObjectEdit edit, ListChanges changes)
    {
        var copy = ListKinds.Build(Contract, changes.Outcome(), like: Instance)
            ?? throw new ReshapeDataException($"the items of {Contract} cannot be changed");
        if (edit.Copies(this) && Timeline.HasSetters)
            ExpectInCopy(edit, Expectation.OfItems(this, copy), _turn, WriteKind.Check);
        return copy;
    }

    private void QueueChanges(ObjectEdit edit, ListChanges changes, bool isNew)
    {
        if (!isNew && !edit.Shared.Claim(this, changes.Outcome))
            return;
        for (var i = 0; i < changes.Replaced?.Count; i++)
        {
            var (slot, before, after) = changes.Replaced[i];
            Queue(edit, slot, () => Indexed![slot] = after, () => Indexed![slot] = before, isNew);
        }

        if (changes.ChangesTail)
            Queue(edit, null, changes.WriteTail, changes.UndoTail, isNew);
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
    private bool MakesItemsAnew() =>
        Instance is not IList && IsEdited && Slots.HasEditedItemNotIn([.. ((IEnumerable)Instance).Cast<object?>()]);

    private void QueueRefill(ObjectEdit edit, List<object?> items, bool isNew)
    {
        if (isNew || edit.Shared.Claim(this, () => items))
            edit.Queue.Add(new QueuedAction(this, null, _turn, Refill), isNew);

        void Refill()
        {
            ListKinds.Refill(Instance, items);
            ListKinds.RequireAll(Instance, items, Contract);
        }
    }
}
