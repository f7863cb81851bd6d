using System.Text.Json.Serialization;
using Reshape.Paths;
using Reshape.Values;
using Reshape.Verbs.Changes;

namespace Reshape.Objects;

/// <summary>Copies a view, and all that is below it, into a value.</summary>
/// <param name="isCaseless">Whether the copies of classes find their members in any case.</param>
/// <param name="merging">The rules of the merge that the copy is the source of, or null.</param>
/// <param name="skipsReadOnly">Whether members that the merge could not write are left out.</param>
internal sealed class ViewCopier(bool isCaseless = false, MergeOptions? merging = null, bool skipsReadOnly = false)
{
    private readonly List<object> _ancestors = [];

    /// <param name="view">What to copy.</param>
    /// <param name="into">What the copy will be merged into, or missing.</param>
    public Value Copy(ObjectView view, Value into = default)
    {
        if (_ancestors.Exists(ancestor => ancestor == view.Instance))
        {
            var ignoresCycles = view.Contract.Set.Writing.ReferenceHandler == ReferenceHandler.IgnoreCycles;
            return ignoresCycles ? Value.Null : throw ObjectView.Cycle();
        }

        StackGuard.Check();
        _ancestors.Add(view.Instance);
        var items = new List<Value>(view.Count);
        var keys = view.IsObject ? new List<string>(view.Count) : null;
        var partners = PartnersIn(into, view);
        for (var slot = 0; slot < view.Count; slot++)
        {
            // With nothing to merge into, a new object is made, and must not come out with a member lost.
            if (skipsReadOnly && into.IsObject && IsReadOnly(view, slot))
                continue;
            keys?.Add(view.KeyAt(slot));
            try
            {
                var partner = partners is null ? default : new Slot(partners[slot]).Read(into.Container);
                items.Add(CopyChild(view, slot, partner));
            }
            catch (ReshapeDataException error) when (error.Under(new Slot(slot).PartIn(view)).PassOn())
            {
                throw;
            }
        }

        _ancestors.RemoveAt(_ancestors.Count - 1);
        if (keys is null)
            return Container.ArrayOf([.. items]);
        var copy = Container.ObjectOf(LayoutCache.Of([.. keys]), [.. items]);
        return isCaseless && view is MemberView ? CaselessObject.Around(copy) : copy;
    }

    private static bool IsReadOnly(ObjectView view, int slot)
    {
        if (view.MemberAt(slot) is not { IsWritable: false } member || member == view.Contract.Discriminator)
            return false;
        return member.Contract.Kind switch
        {
            ContractKind.Members => false,
            ContractKind.List or ContractKind.Dictionary => !ListKinds.IsEditable(member.Contract.Type),
            _ => true,
        };
    }

    private Value CopyChild(ObjectView view, int slot, Value into)
    {
        var child = view.Child(slot);
        if (ObjectView.In(child) is { } inner)
            return Copy(inner, into);

        // In a dictionary of objects, only the instance says that a string was a date, or a number a decimal.
        var mayCarry = merging is { By: null } && !child.IsContainer && !into.IsContainer && child != into;
        if (mayCarry && view is DictionaryView { Contract.Item.Kind: ContractKind.Any } dictionary)
            return dictionary.HeldAt(slot) is ValueType held ? GivenObject.Of(held, view.Contract.Set) : child;
        return Snapshots.Of(child);
    }

    /// <summary>For each child, the slot that it will be merged into. Null if none will be.</summary>
    private int[]? PartnersIn(Value into, ObjectView view)
    {
        if (merging is not { } rules || !Merging.Combines(into, new Value(view), rules))
            return null;
        var slots = Enumerable.Range(0, view.Count);
        if (view.IsObject)
            return [.. slots.Select(slot => into.Container.Find(view.KeyAt(slot)))];
        if (rules.By is { } by)
            return [.. ItemIdentity.Pair(new Value(view), into, by)];
        return rules.Arrays == ArrayMerge.Merge ? [.. slots] : null;
    }
}
