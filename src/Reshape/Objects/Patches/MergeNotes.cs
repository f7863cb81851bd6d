using Reshape.Verbs.Changes;

namespace Reshape.Objects;

/// <summary>
/// Notes in a view what a merge of JSON passes over, and objects need: a value that a member has already, which an
/// earlier setter may change, and a null in a new parent, whose initializer may set that member.
/// </summary>
internal static class MergeNotes
{
    /// <param name="target">The view, after the merge.</param>
    /// <param name="source">What was merged into it.</param>
    /// <param name="isPatch">Whether null removes.</param>
    public static void Add(Value target, Value source, bool isPatch)
    {
        if (ObjectView.In(target) is not { IsObject: true, IsEdited: true } view || !source.IsObject)
            return;
        StackGuard.Check();
        var setters = view is MemberView { Contract.Members.HasOwnSetters: true } members ? members : null;
        for (var i = 0; i < source.Count; i++)
        {
            var change = source.Container.Child(i);
            if (!change.IsObject && setters is null)
                continue;
            var slot = view.Find(source.Container.KeyAt(i));
            if (slot < 0)
                continue;
            var isMergedInto = change.IsObject && ObjectView.In(view.Child(slot)) is not null;
            if (change.IsObject)
                AddBelow(view, slot, change, isPatch);
            if (!isMergedInto)
                setters?.NoteKept(slot);
            else if (view.MemberAt(slot) is { IsSettable: true })
                setters?.NoteRead(slot);
        }
    }

    private static void AddBelow(ObjectView view, int slot, Value change, bool isPatch)
    {
        try
        {
            if (isPatch && view.EntryIn(slot) is { Original: null })
                view.Replace(slot, NewParent(change, view.ContractAt(slot)!));
            else
                Add(view.Child(slot), change, isPatch);
        }
        catch (ReshapeDataException error) when (error.Under(view.KeyAt(slot)).PassOn())
        {
            throw;
        }
    }

    /// <summary>What a merge patch makes where nothing is. A member that it removes gets its default.</summary>
    private static Value NewParent(Value patch, Contract contract)
    {
        if (!patch.IsObject || contract.Kind is not (ContractKind.Members or ContractKind.Dictionary))
            return MergePatches.Apply(Value.Missing, patch);
        StackGuard.Check();
        contract = contract.NamedBy(patch);
        var entries = new List<KeyValuePair<string, Value>>();
        foreach (var (key, change) in patch.Entries)
        {
            try
            {
                var child = NewChild(contract, key, change);
                if (!child.IsMissing)
                    entries.Add(new(key, child));
            }
            catch (ReshapeDataException error) when (error.Under(key).PassOn())
            {
                throw;
            }
        }

        return Value.Object(entries);
    }

    private static Value NewChild(Contract owner, string key, Value change)
    {
        var removes = change.IsNullOrMissing;
        if (owner.Kind == ContractKind.Dictionary)
            return removes ? Value.Missing : NewParent(change, owner.Item);

        // A key with no place stays, so that it is reported.
        var position = owner.Members.Find(key);
        if (position < 0)
            return removes && owner.Members.Overflow is not null ? Value.Missing : MergePatches.Apply(default, change);
        var member = owner.Members.All[position];
        if (!removes)
            return NewParent(change, member.Contract);
        if (member.IsRequired)
            return Value.Missing;
        if (ObjectCopies.DefaultOf(member.Contract) is not { } zero)
            return Value.Null;
        return new CarriedObject(zero, member.Contract, member.Contract.View(zero)).ToValue();
    }
}
