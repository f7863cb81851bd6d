using Reshape.Paths;
using Reshape.Values;

namespace Reshape.Objects;

/// <summary>
/// A class, record or struct seen as an object. Its slots are the readable members, and then any extension data.
/// </summary>
internal sealed class MemberView(object instance, Contract contract, ObjectView? parent, PathPart part)
    : ObjectView(instance, contract, parent, part)
{
    private readonly MemberTable _members = contract.Members;

    // One for each member, and the last for the extension data.
    private readonly Entry?[] _entries = new Entry?[contract.Members.All.Length + 1];

    // The first key that was written and names no member.
    private string? _unknown;

    private int _turns;

    // The members that the edit reads or leaves as they are, after a setter that may have changed them.
    private List<MemberWrite>? _expected;

    private int OverflowPosition => _members.All.Length;

    private Value Overflow => _members.Overflow is null ? default : ValueAt(OverflowPosition);

    public override string KeyAt(int slot) => MemberAt(slot)?.Name ?? Overflow.Container.KeyAt(OverflowSlot(slot));

    /// <summary>Whether neither this type nor another that could stand here has a place for a key.</summary>
    public bool IsUnknown(string key) =>
        _members.Overflow is null
        && _members.Find(key) < 0
        && !Contract.Siblings.Any(sibling => sibling.Kind == ContractKind.Members && sibling.Members.Find(key) >= 0);

    /// <summary>Notes that the edit relies on the value that a member shows.</summary>
    public void NoteRead(int slot)
    {
        if (MemberAt(slot) is { } member && (_members.HasOwnSetters || member.IsComputed))
            Expect(member, EntryAt(slot), WriteKind.Check);
    }

    /// <summary>Notes that the edit gives a member the value that it shows.</summary>
    public void NoteKept(int slot)
    {
        if (!_members.HasOwnSetters || MemberAt(slot) is not { IsSettable: true } member)
            return;
        var entry = EntryAt(slot);
        Expect(member, entry, WriteKind.Keep);
        entry.Turn = ++_turns;
    }

    public override void Replace(int slot, Value value)
    {
        if (slot < _members.ReadableCount)
            Put(slot, value);
        else
            EditOverflow([new Slot(OverflowSlot(slot))], value);
    }

    /// <summary>Writes a key that has no slot. Missing removes it.</summary>
    public override void Append(string? key, Value value)
    {
        var position = _members.Find(key!);
        if (position >= 0)
        {
            Put(position, value);
        }
        else if (_members.Overflow is null)
        {
            _unknown ??= key;
            MarkEdited();
        }
        else if (!value.IsMissing)
        {
            EditOverflow([new Slot(-1, key)], value);
        }
    }

    public override void Remove(HashSet<int> slots)
    {
        foreach (var slot in slots.Where(slot => slot < _members.ReadableCount))
            Put(slot, Value.Missing);
        var extras = slots.Where(slot => slot >= _members.ReadableCount).ToList();
        if (extras.Count > 0)
            EditOverflow(extras.Select(slot => new Slot(OverflowSlot(slot))), Value.Missing);
    }

    public override object Commit(ObjectEdit edit, bool isNew = false)
    {
        if (_unknown is not null)
            throw _members.Unknown(_unknown, Contract);
        List<MemberWrite>? writes = null;
        for (var position = 0; position < _entries.Length; position++)
        {
            if (_entries[position] is not { IsEdited: true } entry)
                continue;
            var member = MemberIn(position);
            try
            {
                if (NeedsWrite(member, entry, edit, out var after))
                    (writes ??= new(capacity: 1)).Add(new(member, entry.Original, after, entry.Turn));
                else if (!entry.Put.IsMissing && member.IsSettable && _members.HasOwnSetters)
                    AddExpected(new(member, entry.Original, entry.Original, entry.Turn, WriteKind.Keep));
            }
            catch (ReshapeDataException error) when (position < OverflowPosition && error.Under(member.Name).PassOn())
            {
                throw;
            }
        }

        if (writes is null)
            return Instance;

        var needsCopy =
            edit.Copies || Instance is ValueType || !writes.TrueForAll(static write => write.Member.IsSettable);
        if (_expected is not null)
            writes.AddRange(_expected);

        // One setter may check or change what another has set, so they run in the order of the edit.
        if (writes.Count > 1)
            writes = [.. writes.OrderBy(static write => write.Turn)];
        if (needsCopy)
            return ObjectCopies.With(Instance, Contract, writes, keepsSubscribers: !edit.Copies);
        QueueWrites(edit, writes);
        return Instance;
    }

    public override Contract? ContractAt(int slot) => IsDeclared(slot) ? _members.All[slot].Contract : null;

    public override Entry? EntryIn(int slot) => IsDeclared(slot) ? EntryAt(slot) : null;

    public override Member? MemberAt(int slot) => slot < _members.ReadableCount ? _members.All[slot] : null;

    private protected override int LoadCount() => _members.ReadableCount + Overflow.Count;

    private protected override Value LoadChild(int slot) =>
        slot < _members.ReadableCount ? ValueAt(slot) : Overflow.Container.Child(OverflowSlot(slot));

    private protected override KeyLayout LoadLayout() => Overflow.Count == 0 ? _members.Layout : base.LoadLayout();

    private protected override int LoadSlot(string key)
    {
        Lookups?.Note(key, lacking: IsUnknown(key) ? this : null);
        var position = _members.Find(key);
        if (position >= 0)
            return position < _members.ReadableCount ? position : -1;
        var extra = Overflow.IsObject ? Overflow.Container.Find(key) : -1;
        return extra < 0 ? -1 : _members.ReadableCount + extra;
    }

    private bool IsDeclared(int slot) => MemberAt(slot) is { } member && member != Contract.Discriminator;

    private int OverflowSlot(int slot) => slot - _members.ReadableCount;

    private Member MemberIn(int position) => position < OverflowPosition ? _members.All[position] : _members.Overflow!;

    private Entry EntryAt(int position)
    {
        var member = MemberIn(position);
        return _entries[position] ??= new Entry(member.Get?.Invoke(Instance));
    }

    private Value ValueAt(int position)
    {
        var member = MemberIn(position);
        var entry = EntryAt(position);
        if (entry.Put.IsMissing && !member.Shows(Instance, entry.Original))
            return Value.Null;
        return Show(entry, member.Contract, member.Name);
    }

    private void Put(int position, Value value)
    {
        var entry = EntryAt(position);
        entry.Put = value.OrNull();
        entry.IsReset = value.IsMissing;
        entry.Turn = ++_turns;
        MarkEdited();
    }

    private void Expect(Member member, Entry entry, WriteKind kind)
    {
        // Before the first put no setter has run, and a getter that gives a new copy each time shows no change.
        if (_turns == 0 || !entry.Put.IsMissing || !ObjectEdit.AreSame(entry.Original, member.Get!(Instance)))
            return;
        AddExpected(new(member, entry.Original, entry.Original, ++_turns, kind));

        // If an edit below it replaces its value, that comes after the check.
        entry.Turn = ++_turns;
    }

    private void AddExpected(MemberWrite write)
    {
        if (write.Member.Get is null)
            return;
        _expected ??= [];
        _expected.Add(write);
    }

    private void QueueWrites(ObjectEdit edit, List<MemberWrite> writes)
    {
        // A setter that takes its old value back may change a later member again, so those are put back once more.
        if (_members.HasOwnSetters)
        {
            foreach (var write in writes.Skip(1).Where(static write => write.Member.Get is not null))
                edit.QueueUndo(this, () => write.Undo(Instance));
        }

        foreach (var write in writes)
        {
            if (write.Kind == WriteKind.Change && !edit.Shared.Claim(this, write.Member, () => [write.After]))
                continue;
            Action? undo = write.Member.Get is null ? null : () => write.Undo(Instance);
            edit.Queue(this, write.Member.Name, () => write.Apply(Instance), undo);
        }
    }

    private void EditOverflow(IEnumerable<Slot> slots, Value value)
    {
        var before = Overflow;
        var changes = new ChildChanges(before.IsObject ? before : Value.EmptyObject);
        foreach (var slot in slots)
            changes.Put(slot, value);
        var after = changes.Apply();
        if (!after.HasSameBits(before))
            Put(OverflowPosition, after);
    }

    private bool NeedsWrite(Member member, Entry entry, ObjectEdit edit, out object? after)
    {
        // A get-only collection takes new contents in place of a new collection.
        var isFixed = !member.IsWritable || (!member.IsSettable && edit.MustKeep(this));
        if (!entry.Put.IsMissing && isFixed)
        {
            var contents = entry.Put;
            entry.Put = default;
            if (In(Show(entry, member.Contract, member.Name)) is not CollectionView view || !view.TryRefill(contents))
                entry.Put = contents;
        }

        after = entry.IsReset ? ObjectCopies.DefaultOf(member.Contract) : edit.Resolve(entry, member.Contract);
        if (member.Get is not null && ObjectEdit.AreSame(entry.Original, after))
        {
            // A getter that gives a new copy each time would lose a write to that copy.
            var wasEditedInPlace = entry.Put.IsMissing && after is not ValueType;
            if (!wasEditedInPlace || member.Get(Instance) == after)
                return false;
        }

        if (!member.IsWritable)
            throw new ReshapeDataException($"{member.Name} of {Contract} is read-only");
        if (entry.IsReset && member.IsRequired)
            throw new ReshapeDataException($"{member.Name} of {Contract} is required");
        if (after is null && member.RefusesNull)
            throw new ReshapeDataException($"{member.Name} of {Contract} cannot be null");
        if (!member.IsSettable && edit.MustKeep(this))
        {
            throw new ReshapeDataException($"{member.Name} of {Contract} is read-only once the object is made")
            {
                Hint = ObjectEdit.CopyHint,
            };
        }

        return true;
    }
}
