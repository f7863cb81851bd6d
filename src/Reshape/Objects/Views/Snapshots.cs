using Reshape.Values;
using Reshape.Values.Json;

namespace Reshape.Objects;

/// <summary>Makes values that are safe to hand out, of values that may have views anywhere inside.</summary>
internal static class Snapshots
{
    /// <summary>A copy in which, as in the view, members are found in any case.</summary>
    public static Value ForEditing(Value value) =>
        ObjectView.In(value) is null ? Of(value) : LiveContainer.Snapshot(value);

    public static Value Of(Value value)
    {
        value = GivenObject.Open(value);
        if (!value.IsContainer || value.Container is ParsedContainer)
            return value;
        if (value.Container is ObjectView view)
            return new ViewCopier().Copy(view);
        if (value.Container is LiveContainer)
            return LiveContainer.Snapshot(value);
        StackGuard.Check();
        if (value.IsObject && value.Any(static child => child.HasSameBits(NewParents.Removal)))
            value = Value.Object(value.Entries.Where(static entry => !entry.Value.HasSameBits(NewParents.Removal)));
        var items = Array.ConvertAll(value.Container.Items, Of);
        var copy = value.IsObject ? Container.ObjectOf(value.Container.Layout, items) : Container.ListOf(items);
        return Sharing.Reuse(value, copy);
    }
}
