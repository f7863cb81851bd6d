using Reshape.Typed.CompilerServices;

namespace Reshape.Typed;

/// <summary>Compares, hashes and clones a list, set or dictionary, item by item.</summary>
internal sealed class CollectionShape<TDraft, TCollection, TItem>(Func<Shape<TItem>> itemShape, bool ordered)
    : Shape<TCollection>
    where TDraft : struct, IDraft<TDraft, TCollection, TItem>
{
    private protected override bool SameContent(TCollection x, TCollection y, int depth)
    {
        if (IsUnset(x) || IsUnset(y))
            return IsUnset(x) && IsUnset(y);
        var left = TDraft.Open(x);
        var right = TDraft.Open(y);
        var item = itemShape();
        if (left.Count != right.Count)
            return false;

        depth = Shape.Deeper(depth);
        int agreed = 0;
        while (agreed < left.Count && item.Same(left[agreed], right[agreed], depth))
            agreed++;
        if (agreed == left.Count)
            return true;
        return !ordered && SameInAnyOrder(ref left, ref right, agreed, depth);
    }

    private protected override int HashContent(TCollection value, int depth)
    {
        var draft = TDraft.Open(value);
        var item = itemShape();
        depth = Shape.Deeper(depth);
        // Without the factor the hash is a plain sum, which is the same in any order.
        int hash = draft.Count;
        for (int i = 0; i < draft.Count; i++)
            hash = unchecked((ordered ? hash * 31 : hash) + item.Hash(draft[i], depth));
        return hash;
    }

    private protected override TCollection CopyContent(TCollection value, int depth)
    {
        if (IsUnset(value))
            return value;
        var draft = TDraft.Open(value);
        var item = itemShape();
        depth = Shape.Deeper(depth);
        for (int i = 0; i < draft.Count; i++)
            draft.SetAt(i, item.Copy(draft[i], depth));
        if (!draft.TryBuild(out var copy))
            throw Fault.CannotCopy(path: null, value);
        return copy;
    }

    // A default immutable array is that struct's null, and differs from an empty one.
    private static bool IsUnset(TCollection value) =>
        typeof(TCollection).IsValueType && EqualityComparer<TCollection>.Default.Equals(value, default);

    /// <summary>
    /// Pairs off the items from <paramref name="start"/> on. Grouping by hash saves comparing each with each.
    /// </summary>
    private bool SameInAnyOrder(ref TDraft left, ref TDraft right, int start, int depth)
    {
        var item = itemShape();
        Dictionary<int, List<TItem>> unmatched = [];
        for (int i = start; i < left.Count; i++)
        {
            int hash = item.Hash(left[i], depth);
            if (!unmatched.TryGetValue(hash, out var alike))
            {
                alike = [];
                unmatched[hash] = alike;
            }
            alike.Add(left[i]);
        }

        for (int i = start; i < right.Count; i++)
        {
            var wanted = right[i];
            if (!unmatched.TryGetValue(item.Hash(wanted, depth), out var alike))
                return false;
            int at = alike.FindIndex(other => item.Same(other, wanted, depth));
            if (at < 0)
                return false;
            alike.RemoveAt(at);
        }

        return true;
    }
}
