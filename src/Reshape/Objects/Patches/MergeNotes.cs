using Reshape.Verbs.Changes;

namespace Reshape.Objects;

/// <summary>
/// Notes in a view what a merge of JSON passes over, and objects need: the order of the writes, a value that a member
/// has already, which an earlier setter may change, and a null in a new parent, whose initializer may set that member.
/// </summary>
/// <param name="isPatch">Whether null removes.</param>
/// <param name="replacesArrays">Whether an array of the source stands for the whole of its list.</param>
internal readonly struct MergeNotes(bool isPatch, bool replacesArrays)
{
    /// <param name="target">The view, after the merge.</param>
    /// <param name="source">What was merged into it.</param>
    public void Add(Value target, Value source)
    {
        if (ObjectView.In(target) is not { IsObject: true } view || !source.IsObject)
            return;
        var isOrdered = view.Timeline.HasSetters;
        if (!view.IsEdited && !isOrdered)
            return;
        StackGuard.Check();
        for (var i = 0; i < source.Count; i++)
        {
            var change = source.Container.Child(i);
            var slot = change.IsObject || isOrdered ? view.Find(source.Container.KeyAt(i)) : -1;
            if (slot < 0)
                continue;
            try
            {
                if (change.IsObject && isPatch && view.EntryIn(slot) is { Original: null })
                    view.Replace(slot, NewParent(change, view.ContractAt(slot)!));
                else
                    AddToChild(view, slot, change);
            }
            catch (ReshapeDataException error) when (error.Under(view.KeyAt(slot)).PassOn())
            {
                throw;
            }
        }
    }

    // The merge wrote each child before its parent, so the turns are given again, in the order of the source.
    private void AddToChild(ObjectView view, int slot, Value change)
    {
        var child = ObjectView.In(view.Child(slot));
        if (child is null || (change.IsArray && replacesArrays))
        {
            view.NoteKeptDeeply(slot);
            return;
        }

        if (view.MemberAt(slot) is null or { IsSettable: true })
            view.NoteRead(slot);
        child.Postpone();
        Add(new Value(child), change);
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
            return removes ? NewParents.Removal : NewParent(change, owner.Item);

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
