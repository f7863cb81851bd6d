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

    // What the edit reads or leaves as it is after a setter. The timeline has the same, for the instance itself.
    private List<MemberWrite>? _expected;

    private int OverflowPosition => _members.All.Length;

    private Value Overflow => _members.Overflow is null ? default : ValueAt(OverflowPosition);

    public override string KeyAt(int slot) => MemberAt(slot)?.Name ?? Overflow.Container.KeyAt(OverflowSlot(slot));

    /// <summary>Whether neither this type nor another that could stand here has a place for a key.</summary>
    public bool IsUnknown(string key) =>
        _members.Overflow is null
        && _members.Find(key) < 0
        && !Contract.Siblings.Any(sibling => sibling.Kind == ContractKind.Members && sibling.Members.Find(key) >= 0);

    public Member? MemberNamed(string name) =>
        Array.Find(_members.All, member => member.Name == name) ?? _members.Overflow;

    public void NoteVisit(int slot)
    {
        if (slot < _members.ReadableCount)
            EntryAt(slot).IsVisited = true;
    }

    public IEnumerable<Member?> VisitedMembers() =>
        _members.All.Where((_, position) => _entries[position] is { IsVisited: true });

    public override void NoteRead(int slot)
    {
        if (MemberAt(slot) is not { } member)
            return;
        if (!Timeline.HasSetters && !(IsEdited && member.IsComputed))
            return;
        if (EntryAt(slot).Put.IsMissing)
            Expect(member, EntryAt(slot), WriteKind.Check);
        else
            ExpectPut(slot, member);
    }

    private protected override void NoteKept(int slot)
    {
        if (!Timeline.HasSetters || MemberAt(slot) is not { } member)
            return;
        var entry = EntryAt(slot);
        if (entry.Put.IsMissing && member.IsSettable)
            Expect(member, entry, WriteKind.Keep);
        entry.Turn = Timeline.NextTurn();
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
                else if (!entry.Put.IsMissing && member.IsSettable && Timeline.HasSetters)
                    ExpectUnchanged(edit, member, entry);
                if (entry.ReadTurn > entry.Turn)
                    ExpectOfCopy(new(member, after, after, entry.ReadTurn, WriteKind.Check));
            }
            catch (ReshapeDataException error) when (position < OverflowPosition && error.Under(member.Name).PassOn())
            {
                throw;
            }
        }

        if (writes is null)
            return Instance;

        if (edit.Copies(this) || Instance is ValueType || !writes.TrueForAll(static write => write.Member.IsSettable))
            return CopyWith(edit, writes);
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
        Tree.Lookups?.Note(key, lacking: IsUnknown(key) ? this : null);
        var position = _members.Find(key);
        if (position >= 0)
            return position < _members.ReadableCount ? position : -1;
        var extra = Overflow.IsObject ? Overflow.Container.Find(key) : -1;
        return extra < 0 ? -1 : _members.ReadableCount + extra;
    }

    private protected override IEnumerable<int> SetterTurns() =>
        _members
            .All.Zip(_entries)
            .Where(static pair => pair is { First.HasOwnSetter: true, Second.Put.IsMissing: false })
            .Select(static pair => pair.Second!.Turn);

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
        entry.Turn = MarkEdited();
        if (MemberIn(position).HasOwnSetter)
            Timeline.NoteSetter();
    }

    private void Expect(Member member, Entry entry, WriteKind kind)
    {
        // A getter that gives a new copy each time shows no change.
        if (!ObjectEdit.AreSame(entry.Original, member.Get!(Instance)))
            return;
        var turn = Timeline.Expect(Expectation.OfMember(this, Instance, member, entry.Original), kind);
        ExpectOfCopy(new(member, entry.Original, entry.Original, turn, kind));

        // If an edit below it replaces its value, that comes after the check.
        entry.Turn = Timeline.NextTurn();
    }

    private void ExpectUnchanged(ObjectEdit edit, Member member, Entry entry)
    {
        if (member.Get is null)
            return;
        edit.Queue.Expect(Expectation.OfMember(this, Instance, member, entry.Original), entry.Turn, WriteKind.Keep);
        ExpectOfCopy(new(member, entry.Original, entry.Original, entry.Turn, WriteKind.Keep));
    }

    private void ExpectPut(int slot, Member member)
    {
        var entry = EntryAt(slot);
        entry.ReadTurn = Timeline.ExpectWritten(this, slot, entry.Turn, () => member.Get!(Instance));
    }

    private void ExpectOfCopy(MemberWrite write)
    {
        _expected ??= [];
        _expected.Add(write);
    }

    private object CopyWith(ObjectEdit edit, List<MemberWrite> writes)
    {
        List<MemberWrite> all = [.. writes, .. _expected ?? []];
        if (edit.Copies(this) && Timeline.HasSetters)
            LinkCopiesFirst(all);

        // One setter may check or change what another has set, so they run in the order of the edit.
        if (all.Count > 1)
            all = [.. all.OrderBy(static write => write.Turn)];
        var copy = ObjectCopies.With(Instance, Contract, all, isOriginalKept: edit.Copies(this));
        if (!edit.Copies(this) || !Timeline.HasSetters || copy is ValueType)
            return copy;

        foreach (var write in all.Where(static write => write.Member.Get is not null))
        {
            var held = write.Member.Get!(copy);
            var kind = write.Kind == WriteKind.Check ? WriteKind.Check : WriteKind.Keep;
            if (ObjectEdit.AreSame(held, write.Member.Get(copy)))
                ExpectInCopy(edit, Expectation.OfMember(this, copy, write.Member, held), write.Turn, kind);
        }

        return copy;
    }

    // A setter that changes a child must find the copy of that child, and not the original's.
    private void LinkCopiesFirst(List<MemberWrite> writes)
    {
        foreach (var (member, entry) in _members.All.Zip(_entries))
        {
            var link = writes.Find(write => write.Member == member && write.Kind == WriteKind.Change);
            if (link.After is null or ValueType || !entry!.Put.IsMissing)
                continue;
            for (var i = 0; i < writes.Count; i++)
            {
                if (writes[i].Member == member && writes[i].Kind == WriteKind.Change)
                    writes[i] = link with { Turn = 0 };
                else if (writes[i].Member == member)
                    writes[i] = writes[i] with { Before = link.After, After = link.After };
            }
        }
    }

    private void QueueWrites(ObjectEdit edit, List<MemberWrite> writes)
    {
        if (Timeline.HasSetters && writes.Exists(static write => write.Member.HasOwnSetter))
            edit.Queue.Watch(this);
        foreach (var write in writes)
        {
            if (!edit.Shared.Claim(this, write.Member, write.After))
                continue;
            var queued = new QueuedMember(this, write);
            edit.Queue.Add(queued);

            // A setter that takes its old value back may change another member again, so each is put back once more.
            if (Timeline.HasSetters)
                edit.Queue.AddLastUndo(queued.Undo);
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
            var view = In(Show(entry, member.Contract, member.Name)) as CollectionView;
            if (view?.TryRefill(contents, entry.Turn) != true)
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
