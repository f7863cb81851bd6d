using Reshape.Typed.CompilerServices;

namespace Reshape.Typed;

/// <summary>Turns the changes of items into the change of their collection.</summary>
internal static class Drafts
{
    /// <summary>Writes one item's change to the draft. It gives the failure, if the change is one.</summary>
    public static Change<TCollection>? Record<TDraft, TCollection, TItem>(
        ref TDraft draft,
        int index,
        Change<TItem> change
    )
        where TDraft : struct, IDraft<TDraft, TCollection, TItem>
    {
        if (change.Error is { } error)
            return error.Below(draft.StepTo(index));
        if (change.Kind == ChangeKind.Replace)
            draft.SetAt(index, change.Value);
        else if (change.Kind == ChangeKind.Remove)
            draft.RemoveAt(index);
        return null;
    }

    public static Change<TCollection> Finish<TDraft, TCollection, TItem>(ref TDraft draft, TCollection source)
        where TDraft : struct, IDraft<TDraft, TCollection, TItem>
    {
        if (!draft.Changed)
            return Change<TCollection>.Keep;
        if (!draft.TryBuild(out var result))
            return Fault.CannotCopy("", source);
        return Change<TCollection>.To(result);
    }
}
