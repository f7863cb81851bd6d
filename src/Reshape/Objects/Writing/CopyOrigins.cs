using Reshape.Values;

namespace Reshape.Objects;

/// <summary>Tells which of the caller's objects each part of a callback's result was made from.</summary>
internal sealed class CopyOrigins
{
    private readonly Dictionary<object, Source> _byLineage = [];
    private readonly Dictionary<object, Leaf> _leaves = new(ReferenceEqualityComparer.Instance);

    /// <param name="seen">The view.</param>
    /// <param name="before">The copy of it that the callback got.</param>
    /// <param name="after">What the callback gave back.</param>
    public CopyOrigins(Value seen, Value before, Value after)
    {
        Register(seen, before);
        if (_byLineage.Count > 0 || _leaves.Count > 0)
            CountUses(after);
    }

    /// <summary>Null for what the callback built by itself, and for a collection.</summary>
    public Source? Of(Value copy) =>
        copy.IsContainer && copy.Container is CaselessObject members
            ? _byLineage.GetValueOrDefault(members.Lineage)
            : null;

    /// <summary>The object behind a leaf that the callback passed on, or null if its JSON tells all.</summary>
    public Value? Carry(Value copy)
    {
        if (LeafOf(copy) is not { } leaf)
            return null;
        return (leaf.Uses == 1 ? leaf.Held : leaf.Held.Duplicate()).ToValue();
    }

    /// <summary>Whether a copy, at any depth, lacks something that its object holds.</summary>
    public bool HidesState(Value copy)
    {
        if (LeafOf(copy) is { } leaf)
            return leaf.Uses == 0 && IsLossy(leaf.Held);
        if (
            Of(copy) is { View: var view }
            && (view.Instance.GetType() != view.Contract.Type || view.Contract.HidesState)
        )
            return true;
        StackGuard.Check();
        return copy.IsContainer && copy.Container.Items.Any(HidesState);
    }

    private static bool IsLossy(CarriedObject leaf)
    {
        if (leaf.Contract.Converter.IsPlain)
            return false;
        try
        {
            return !leaf.Instance.Equals(leaf.Contract.Converter.Make(leaf.Shown));
        }
        catch (ReshapeDataException)
        {
            return true;
        }
    }

    private Leaf? LeafOf(Value copy) =>
        _leaves.Count > 0 && CallbackCopier.IdentityOf(copy) is { } identity
            ? _leaves.GetValueOrDefault(identity)
            : null;

    private void RegisterLeaf(ObjectView owner, int slot, Value copy)
    {
        if (
            owner.ContractAt(slot) is not { IsToldByJson: false }
            || CallbackCopier.IdentityOf(copy) is not { } identity
        )
            return;
        if (CarriedObject.LeafAt(owner, slot) is { } held)
            _leaves[identity] = new Leaf(held);
    }

    private void Register(Value seen, Value copy)
    {
        if (ObjectView.In(seen) is not { } view || !copy.IsContainer)
            return;
        StackGuard.Check();
        if (view is MemberView && copy.Container is CaselessObject members)
            _byLineage[members.Lineage] = new Source(view, copy);
        for (var slot = 0; slot < copy.Count; slot++)
        {
            RegisterLeaf(view, slot, copy.Container.Child(slot));
            Register(view.Child(slot), copy.Container.Child(slot));
        }
    }

    private void CountUses(Value part)
    {
        if (LeafOf(part) is { } leaf)
            leaf.Uses++;
        if (!part.IsContainer)
            return;
        StackGuard.Check();
        if (Of(part) is { } source)
            source.Uses++;
        foreach (var child in part.Container.Items)
            CountUses(child);
    }

    /// <summary>An object, and the copy that was handed out for it.</summary>
    internal sealed class Source(ObjectView view, Value copy)
    {
        public ObjectView View => view;

        public Value Copy => copy;

        /// <summary>How many parts of the result were made from it.</summary>
        public int Uses { get; set; }
    }

    private sealed record Leaf(CarriedObject Held)
    {
        public int Uses { get; set; }
    }
}
