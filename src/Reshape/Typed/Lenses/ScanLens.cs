using Reshape.Typed.CompilerServices;

namespace Reshape.Typed;

/// <summary>The items of a collection that pass a test: all of them, the first or the last.</summary>
internal sealed class ScanLens<TDraft, TCollection, TItem>(Pick pick, Func<TItem, bool>? test)
    : Lens<TCollection, TItem>
    where TDraft : struct, IDraft<TDraft, TCollection, TItem>
{
    internal override bool MayReachNothing => pick is not (Pick.First or Pick.Last);

    internal override bool Visit(TCollection source, Func<TItem, bool> visitor)
    {
        var draft = TDraft.Open(source);
        for (int index = Start(ref draft); index >= 0; index = After(ref draft, index))
        {
            if (!visitor(draft[index]))
                return false;
        }

        return true;
    }

    internal override Change<TCollection> Edit(TCollection source, bool exists, Intent intent, Editor<TItem> editor)
    {
        var draft = TDraft.Open(source);
        int index = Start(ref draft);
        if (
            index < 0
            && !MayReachNothing
            && (intent == Intent.Create || (intent == Intent.Alter && source is not null))
        )
            return Fault.NoMatch("");
        for (; index >= 0; index = After(ref draft, index))
        {
            if (Drafts.Record<TDraft, TCollection, TItem>(ref draft, index, editor(draft[index], true)) is { } failure)
                return failure;
        }

        return Drafts.Finish<TDraft, TCollection, TItem>(ref draft, source);
    }

    private int Start(ref TDraft draft) =>
        pick is Pick.Last or Pick.LastOrDefault ? Seek(ref draft, draft.Count - 1, -1) : Seek(ref draft, 0, 1);

    private int After(ref TDraft draft, int index) => pick == Pick.Each ? Seek(ref draft, index + 1, 1) : -1;

    private int Seek(ref TDraft draft, int index, int step)
    {
        for (; (uint)index < (uint)draft.Count; index += step)
        {
            if (test is null || test(draft[index]))
                return index;
        }

        return -1;
    }
}
