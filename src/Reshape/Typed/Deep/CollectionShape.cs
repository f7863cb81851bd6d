using Reshape.Typed.CompilerServices;

namespace Reshape.Typed;

internal sealed class CollectionShape<TDraft, TCollection, TItem>(Func<Shape<TItem>> itemShape, bool ordered)
    : Shape<TCollection>
    where TDraft : struct, IDraft<TDraft, TCollection, TItem>
{
    private protected override bool SameContent(TCollection x, TCollection y, int depth)
    {
        if (IsUnset(x) || IsUnset(y))
            return IsUnset(x) && IsUnset(y);
        var (left, right, item) = (TDraft.Open(x), TDraft.Open(y), itemShape());
        if (left.Count != right.Count)
            return false;

        depth = Shape.Deeper(depth);
        int agreed = 0;
        while (agreed < left.Count && item.Same(left[agreed], right[agreed], depth))
            agreed++;
        return agreed == left.Count || (!ordered && SameInAnyOrder(ref left, ref right, agreed, depth));
    }

    private protected override int HashContent(TCollection value, int depth)
    {
        var (draft, item) = (TDraft.Open(value), itemShape());
        depth = Shape.Deeper(depth);
        int hash = draft.Count;
        for (int i = 0; i < draft.Count; i++)
            hash = unchecked((ordered ? hash * 31 : hash) + item.Hash(draft[i], depth));
        return hash;
    }

    private protected override TCollection CopyContent(TCollection value, int depth)
    {
        if (IsUnset(value))
            return value;
        var (draft, item) = (TDraft.Open(value), itemShape());
        depth = Shape.Deeper(depth);
        for (int i = 0; i < draft.Count; i++)
            draft.SetAt(i, item.Copy(draft[i], depth));
        return draft.TryBuild(out var copy) ? copy : throw Fault.CannotCopy(null, value);
    }

    // A default immutable array is that struct's null, and differs from an empty one.
    private static bool IsUnset(TCollection value) =>
        typeof(TCollection).IsValueType && EqualityComparer<TCollection>.Default.Equals(value, default);

    private bool SameInAnyOrder(ref TDraft left, ref TDraft right, int start, int depth)
    {
        var item = itemShape();
        Dictionary<int, List<TItem>> unmatched = [];
        for (int i = start; i < left.Count; i++)
        {
            int hash = item.Hash(left[i], depth);
            if (!unmatched.TryGetValue(hash, out var alike))
                unmatched[hash] = alike = [];
            alike.Add(left[i]);
        }

        for (int i = start; i < right.Count; i++)
        {
            var wanted = right[i];
            if (
                !unmatched.TryGetValue(item.Hash(wanted, depth), out var alike)
                || alike.FindIndex(other => item.Same(other, wanted, depth)) is not (>= 0 and var at)
            )
                return false;
            alike.RemoveAt(at);
        }

        return true;
    }
}
