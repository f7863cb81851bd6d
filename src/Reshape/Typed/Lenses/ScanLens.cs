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
        if (index < 0 && !MayReachNothing)
        {
            bool isPassedOver = intent == Intent.Remove || (intent == Intent.Alter && source is null);
            if (!isPassedOver)
                return Fault.NoMatch("");
        }
        for (; index >= 0; index = After(ref draft, index))
        {
            var change = editor(draft[index], exists: true);
            if (Drafts.Record<TDraft, TCollection, TItem>(ref draft, index, change) is { } failure)
                return failure;
        }

        return Drafts.Finish<TDraft, TCollection, TItem>(ref draft, source);
    }

    private int Start(ref TDraft draft) =>
        pick is Pick.Last or Pick.LastOrDefault
            ? Seek(ref draft, draft.Count - 1, step: -1)
            : Seek(ref draft, 0, step: 1);

    private int After(ref TDraft draft, int index) => pick == Pick.Each ? Seek(ref draft, index + 1, step: 1) : -1;

    /// <summary>
    /// The index of the next item that passes the test, or -1. The uint comparison stops at either end.
    /// </summary>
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
