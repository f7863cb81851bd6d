namespace Reshape.Values;

/// <summary>Keeps the promise that an operation which changes nothing gives back the very same instance.</summary>
internal static class Sharing
{
    /// <summary>Gives the original if the rebuilt container has the same keys and the same children.</summary>
    public static Value Reuse(Value original, Value rebuilt)
    {
        if (!original.IsContainer || original.Form != rebuilt.Form)
            return rebuilt;
        if (original.Count != rebuilt.Count || original.HasSameBits(rebuilt))
            return rebuilt;
        var before = original.Container.Items;
        var after = rebuilt.Container.Items;
        for (var i = 0; i < before.Length; i++)
        {
            if (!before[i].IsSameAs(after[i]))
                return rebuilt;
        }

        var hasSameKeys = original.IsArray || Equality.HaveSameKeyOrder(original.Container, rebuilt.Container);
        return hasSameKeys ? original : rebuilt;
    }

    /// <summary>Gives the original if the result would be written the same, however deep.</summary>
    public static Value ReuseDeeply(Value original, Value result) =>
        Equality.AreIdentical(original, result) ? original : result;
}
