using Reshape.Typed.CompilerServices;

namespace Reshape.Typed;

/// <summary>One item of a list, counted from its start or its end. An index equal to the length appends.</summary>
internal sealed class IndexLens<TList, TItem>(int offset, bool fromEnd) : Lens<TList, TItem>
{
    internal override bool Visit(TList source, Func<TItem, bool> visitor)
    {
        var draft = new ListDraft<TList, TItem>(source);
        int index = IndexIn(draft.Count);
        // As a uint, a negative index is past the end too.
        return (uint)index >= (uint)draft.Count || visitor(draft[index]);
    }

    internal override Change<TList> Edit(TList source, bool exists, Intent intent, Editor<TItem> editor)
    {
        var draft = new ListDraft<TList, TItem>(source);
        int index = IndexIn(draft.Count);
        if ((uint)index > (uint)draft.Count)
        {
            bool isPassedOver = intent == Intent.Remove || (intent == Intent.Alter && source is null);
            return isPassedOver ? Change<TList>.Keep : Fault.OutOfRange(Fault.Step(index), draft.Count);
        }

        bool found = index < draft.Count;
        if (!found && intent != Intent.Create)
            return Change<TList>.Keep;
        var change = editor(found ? draft[index] : default!, found);
        if (Drafts.Record<ListDraft<TList, TItem>, TList, TItem>(ref draft, index, change) is { } failure)
            return failure;
        return Drafts.Finish<ListDraft<TList, TItem>, TList, TItem>(ref draft, source);
    }

    private int IndexIn(int count) => fromEnd ? count - offset : offset;
}
