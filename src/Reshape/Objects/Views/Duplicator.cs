using System.Collections;
using System.Runtime.CompilerServices;
using Reshape.Values;
using Reshape.Verbs.Changes;

namespace Reshape.Objects;

/// <summary>
/// Copies objects that are to become objects again: the source of a merge, or what a patch copies. What JSON would not
/// bring back is a <see cref="CarriedObject"/> in the copy.
/// </summary>
/// <param name="isKin">Whether the copy goes to objects of the same types.</param>
/// <param name="merging">The rules of the merge, or null if the copy replaces what is there.</param>
internal sealed class Duplicator(bool isKin, MergeOptions? merging = null)
    : ViewCopier(isCaseless: merging is not { By: null })
{
    // The declared type of the place that the view in hand is going to, if that is known.
    private Contract? _place;

    /// <summary>A view of an instance by all the members of its own class, which a copy of it needs.</summary>
    /// <exception cref="ReshapeDataException">The options do not know that class.</exception>
    public static MemberView ViewOfSubclass(object instance, Contract declared)
    {
        var own = declared.Set.For(instance.GetType());
        if (own.Info?.Type == own.Type && ObjectView.In(own.View(instance)) is MemberView view)
            return view;
        var name = instance.GetType().Name;
        throw new ReshapeDataException($"a copy of this {name} would be only a {declared}")
        {
            Hint = $"name {name} in the JsonSerializerContext, or in a [JsonDerivedType] on {declared}",
        };
    }

    /// <summary>Copies anything that an edit has in hand, for a place that may have no declared type.</summary>
    public Value Duplicate(Value value)
    {
        StackGuard.Check();
        if (CarriedObject.In(value) is { } carried)
            return (
                carried.IsRemade ? carried with { Shown = Duplicate(carried.Shown) } : carried.Duplicate()
            ).ToValue();
        if (ObjectView.In(value) is { } view)
            return Duplicate(view, into: default, carriesType: true);
        if (!value.IsContainer || value.Container is LiveContainer)
            return Snapshots.Of(value);
        var items = Array.ConvertAll(value.Container.Items, Duplicate);
        if (value.IsArray)
            return Container.ListOf(items);
        var copy = Container.ObjectOf(value.Container.Layout, items);
        return value.Container is CaselessObject ? CaselessObject.Around(copy) : copy;
    }

    /// <param name="view">What to copy.</param>
    /// <param name="into">What the copy will be merged into, or missing.</param>
    /// <param name="carriesType">Whether the new place may not say what type to make.</param>
    public Value Duplicate(ObjectView view, Value into, bool carriesType)
    {
        (view as CollectionView)?.NoteAllRead();
        var whole = new CarriedObject(view.Instance, view.Contract, new Value(view));
        var isMerged = Combines(into, whole.Shown);
        var replacesOpaque = ObjectView.In(into) is { Contract.IsOpaque: true };
        if (view is { Contract.IsOpaque: true, IsEdited: false } && (!isMerged || replacesOpaque))
            return whole.Duplicate().ToValue(into);
        if (isMerged && ObjectView.In(into) is { } target && HidesMembersFrom(view, target))
            return DuplicateSubclass(view, target);
        if (isMerged)
        {
            _place = ObjectView.In(into)?.Contract;
            return Copy(view, into);
        }

        // Only the new place tells whether a subclass is lost: one of an unrelated type just takes the data.
        var copy = Copy(view, into);
        var isCarried = view.Contract.IsBaseOf(view.Instance) || (carriesType && CanBeRemade(view));
        if (!isCarried || !copy.IsContainer)
            return copy;
        return (whole with { Shown = copy, IsRemade = true }).ToValue(into);
    }

    // With nothing to merge into, a new object is made, and must not come out with a member lost.
    private protected override bool Skips(ObjectView view, int slot, Value into) =>
        isKin && into.IsObject && IsReadOnly(view, slot) && !IsSharedKey(view, slot, into[view.KeyAt(slot)]);

    private protected override Value CopyChild(ObjectView view, int slot, Value into)
    {
        var outer = _place;
        _place = PlaceOfChild(view, slot);
        var copy = CopyToPlace(view, slot, into);
        _place = outer;
        return copy;
    }

    // A merge by the declared type would mix the source's base members with the rest of the target.
    private static bool HidesMembersFrom(ObjectView source, ObjectView target) =>
        source.Contract.IsBaseOf(source.Instance) && target.Contract.Type.IsInstanceOfType(source.Instance);

    /// <summary>Merges two objects of one subclass by all their members. One of another class is replaced.</summary>
    private Value DuplicateSubclass(ObjectView source, ObjectView target)
    {
        var whole = ViewOfSubclass(source.Instance, source.Contract);
        var own = source.Contract.Set.For(source.Instance.GetType());
        if (Proxies.ClassOf(target.Instance.GetType()) != own.Type)
        {
            var replacement = new CarriedObject(source.Instance, source.Contract, Copy(source), IsRemade: true);
            return replacement.ToValue(over: new Value(target));
        }

        var wider = target.Contract.Type == own.Type ? target : target.Widen(own);
        var kin = isKin ? this : new Duplicator(isKin: true, merging);
        return kin.Duplicate(whole, new Value(wider), carriesType: false);
    }

    private Contract? PlaceOfChild(ObjectView view, int slot)
    {
        switch (_place?.Kind)
        {
            case ContractKind.Members:
                var position = view.IsObject ? _place.Members.Find(view.KeyAt(slot)) : -1;
                return position < 0 ? null : _place.Members.All[position].Contract;
            case ContractKind.List or ContractKind.Dictionary:
                return _place.Item;

            // What is made in a place of any type is a list or a dictionary of such places.
            case ContractKind.Any:
                return _place;
            default:
                return null;
        }
    }

    private Value CopyToPlace(ObjectView view, int slot, Value into)
    {
        var child = view.Child(slot);
        view.NoteRead(slot);

        // The merge pairs the items again, so what paired them must look as it did.
        if (IsSharedKey(view, slot, into) || IsPairedByContent(view, slot, into))
            return Snapshots.Of(child);
        var declared = view.ContractAt(slot);
        var isUntyped = declared is { Kind: ContractKind.Any } || _place is { Kind: ContractKind.Any };
        if (ObjectView.In(child) is { } inner)
            return Duplicate(inner, into, carriesType: isUntyped);
        if (view.EntryIn(slot) is { Put.IsMissing: false })
            return Duplicate(child);

        var shown = Snapshots.Of(child);
        if (declared is null || (declared.IsToldByJson && !isUntyped) || Combines(into, shown))
            return shown;
        var leaf = CarriedObject.LeafAt(view, slot);
        return leaf is not null && (isUntyped || leaf.Instance is ValueType) ? leaf.Duplicate().ToValue(into) : shown;
    }

    private protected override int[]? PartnersIn(Value into, ObjectView view)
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

    private static bool IsReadOnly(ObjectView view, int slot)
    {
        if (view.MemberAt(slot) is not { IsWritable: false } member || member == view.Contract.Discriminator)
            return false;
        return member.Contract.Kind switch
        {
            ContractKind.Members => member.Contract.IsOpaque,
            ContractKind.List or ContractKind.Dictionary => !ListKinds.IsEditable(member.Contract.Type),
            _ => true,
        };
    }

    // An anonymous object or a query only stands for its data, and a derived type is named in the copy.
    private static bool CanBeRemade(ObjectView view)
    {
        var type = view.Contract.Type;
        if (view is MemberView)
            return view.Contract.Discriminator is null && !type.IsDefined(typeof(CompilerGeneratedAttribute), false);
        var isReadOnly = view.Instance is IList { IsReadOnly: true } || DictionaryKinds.IsReadOnly(view.Instance);
        return !isReadOnly && ListKinds.IsEditable(type);
    }

    private bool Combines(Value into, Value source) => merging is { } rules && Merging.Combines(into, source, rules);

    private bool IsSharedKey(ObjectView view, int slot, Value into) =>
        merging is { By: { } by } && view.IsObject && view.Find(by) == slot && view.Child(slot) == into;

    private bool IsPairedByContent(ObjectView view, int slot, Value into) =>
        merging is { By: { } by } && !view.IsObject && !into.IsMissing && view.Child(slot)[by].IsNullOrMissing;
}
