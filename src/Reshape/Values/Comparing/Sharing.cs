namespace Reshape.Values;

/// <summary>Keeps the promise that an operation which changes nothing gives back the very same instance.</summary>
internal static class Sharing
{
    /// <summary>
    /// Gives the original if the rebuilt container has the same keys and the same children. Otherwise the rebuilt one
    /// takes over its origin.
    /// </summary>
    public static Value Reuse(Value original, Value rebuilt) =>
        IsUnchanged(original, rebuilt) ? original : Origin.PassOn(original, rebuilt);

    /// <summary>Gives the original if the result would be written the same, however deep.</summary>
    public static Value ReuseDeeply(Value original, Value result) =>
        Equality.AreInterchangeable(original, result) ? original : result;

    private static bool IsUnchanged(Value original, Value rebuilt)
    {
        if (!original.IsContainer || original.Form != rebuilt.Form || original.Count != rebuilt.Count)
            return false;
        if (original.HasSameBits(rebuilt))
            return true;
        if (original.Container.RepeatsKey)
            return false;
        var before = original.Container.Items;
        var after = rebuilt.Container.Items;
        for (var i = 0; i < before.Length; i++)
        {
            if (!before[i].IsSameAs(after[i]))
                return false;
        }

        return original.IsArray || Equality.HaveSameKeyOrder(original.Container, rebuilt.Container);
    }
}
