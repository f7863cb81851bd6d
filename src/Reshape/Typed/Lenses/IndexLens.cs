using Reshape.Typed.CompilerServices;

namespace Reshape.Typed;

internal sealed class IndexLens<TList, TItem>(int offset, bool fromEnd) : Lens<TList, TItem>
{
    internal override bool Visit(TList source, Func<TItem, bool> visitor)
    {
        var draft = new ListDraft<TList, TItem>(source);
        int index = IndexIn(draft.Count);
        return (uint)index >= (uint)draft.Count || visitor(draft[index]);
    }

    internal override Change<TList> Edit(TList source, bool exists, Intent intent, Editor<TItem> editor)
    {
        var draft = new ListDraft<TList, TItem>(source);
        int index = IndexIn(draft.Count);
        if ((uint)index > (uint)draft.Count)
            return intent == Intent.Remove || (intent == Intent.Alter && source is null)
                ? Change<TList>.Keep
                : Fault.OutOfRange(Fault.Step(index), draft.Count);

        bool found = index < draft.Count;
        if (!found && intent != Intent.Create)
            return Change<TList>.Keep;
        return Drafts.Record<ListDraft<TList, TItem>, TList, TItem>(
            ref draft,
            index,
            editor(found ? draft[index] : default!, found)
        ) ?? Drafts.Finish<ListDraft<TList, TItem>, TList, TItem>(ref draft, source);
    }

    private int IndexIn(int count) => fromEnd ? count - offset : offset;
}
