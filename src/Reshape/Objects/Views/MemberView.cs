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

    private int OverflowPosition => _members.All.Length;

    private Value Overflow => _members.Overflow is null ? default : ValueAt(OverflowPosition);

    public override string KeyAt(int slot) => MemberAt(slot)?.Name ?? Overflow.Container.KeyAt(OverflowSlot(slot));

    /// <summary>Whether neither this type nor another that could stand here has a place for a key.</summary>
    public bool IsUnknown(string key) =>
        _members.Overflow is null
        && _members.Find(key) < 0
        && !Contract.Siblings.Any(sibling => sibling.Kind == ContractKind.Members && sibling.Members.Find(key) >= 0);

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
        var writes = new List<MemberWrite>();
        for (var position = 0; position < _entries.Length; position++)
        {
            if (_entries[position] is not { IsEdited: true } entry)
                continue;
            var member = MemberIn(position);
            try
            {
                if (NeedsWrite(member, entry, edit, out var after))
                    writes.Add(new(member, entry.Original, after, entry.Turn));
            }
            catch (ReshapeDataException error) when (position < OverflowPosition && error.Under(member.Name).PassOn())
            {
                throw;
            }
        }

        if (writes.Count == 0)
            return Instance;

        // One setter may check or change what another has set, so they run in the order of the edit.
        if (writes.Count > 1)
            writes = [.. writes.OrderBy(static write => write.Turn)];
        if (edit.Copies || Instance is ValueType || !writes.TrueForAll(static write => write.Member.IsSettable))
            return ObjectCopies.With(Instance, Contract, writes, keepsSubscribers: !edit.Copies);
        foreach (var write in writes)
        {
            if (!edit.Shared.Claim(this, write.Member, () => [write.After]))
                continue;
            Action? undo = write.Member.Get is null ? null : () => write.Undo(Instance);
            edit.Queue(this, write.Member.Name, () => write.Apply(Instance), undo);
        }
        return Instance;
    }

    public override Member? MemberAt(int slot) => slot < _members.ReadableCount ? _members.All[slot] : null;

    private protected override int LoadCount() => _members.ReadableCount + Overflow.Count;

    private protected override Value LoadChild(int slot) =>
        slot < _members.ReadableCount ? ValueAt(slot) : Overflow.Container.Child(OverflowSlot(slot));

    private protected override KeyLayout LoadLayout() => Overflow.Count == 0 ? _members.Layout : base.LoadLayout();

    private protected override int LoadSlot(string key)
    {
        var position = _members.Find(key);
        if (position >= 0)
            return position < _members.ReadableCount ? position : -1;
        var extra = Overflow.IsObject ? Overflow.Container.Find(key) : -1;
        return extra < 0 ? -1 : _members.ReadableCount + extra;
    }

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
