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

    /// <summary>As <see cref="Reuse"/>, for a verb that may put the items in another order.</summary>
    public static Value ReuseReordered(Value original, Value rebuilt) =>
        IsUnchanged(original, rebuilt) ? original : Origin.PassOn(original, rebuilt, Descent.Resized);

    /// <summary>As <see cref="Reuse"/>, for a verb that gives the keys other names.</summary>
    public static Value ReuseRenamed(Value original, Value rebuilt) =>
        IsUnchanged(original, rebuilt) ? original : Origin.PassOn(original, rebuilt, isRenamed: true);

    /// <summary>Gives the original if the result would be written the same, however deep.</summary>
    public static Value ReuseDeeply(Value original, Value result) => CanStandFor(original, result) ? original : result;

    /// <summary>Whether nothing is lost by keeping the original: it is written the same, and orders the same.</summary>
    public static bool CanStandFor(Value original, Value result) =>
        Equality.AreInterchangeable(original, result) && !AddsDate(original, result);

    // The two are written the same, so their children pair up.
    private static bool AddsDate(Value original, Value result)
    {
        if (!result.IsContainer)
            return result.IsDate && !original.IsDate;
        if (Equality.AreEvidentlyEqual(original, result))
            return false;
        var before = original.Items;
        var after = result.Items;
        for (var i = 0; i < after.Length; i++)
        {
            if (AddsDate(before[i], after[i]))
                return true;
        }

        return false;
    }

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
            if (!before[i].IsSameAs(after[i]) || AddsDate(before[i], after[i]))
                return false;
        }

        return original.IsArray || Equality.HaveSameKeyOrder(original.Container, rebuilt.Container);
    }
}
