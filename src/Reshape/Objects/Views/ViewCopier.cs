using System.Text.Json.Serialization;
using Reshape.Paths;
using Reshape.Values;

namespace Reshape.Objects;

/// <summary>Copies a view, and all that is below it, into a value.</summary>
/// <param name="isCaseless">Whether the copies of classes find their members in any case.</param>
internal class ViewCopier(bool isCaseless = false)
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
            if (Skips(view, slot, into))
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

    private protected virtual bool Skips(ObjectView view, int slot, Value into) => false;

    private protected virtual Value CopyChild(ObjectView view, int slot, Value into)
    {
        var child = view.Child(slot);
        return ObjectView.In(child) is { } inner ? Copy(inner, into) : Snapshots.Of(child);
    }

    /// <summary>For each child, the slot that it will be merged into. Null if none will be.</summary>
    private protected virtual int[]? PartnersIn(Value into, ObjectView view) => null;
}
