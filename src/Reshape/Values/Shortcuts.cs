namespace Reshape.Values;

/// <summary>
/// The switch for every way of running that is only meant to be faster: streaming, fused loops, constants worked out
/// early, running totals, threads and the like. With them off, a program runs one stage at a time on whole values,
/// which is what it means. <c>AgreementTests</c> compares the two, so each new shortcut must ask here.
/// </summary>
internal static class Shortcuts
{
    // Null until a test turns them off, so nothing else pays for the look-up.
    private static AsyncLocal<bool>? s_areOff;

    /// <summary>Ask while compiling or when a run starts, and not for each record.</summary>
    public static bool AreOn => s_areOff is not { Value: true };

    /// <summary>Does something with the shortcuts off. A program must be both compiled and run inside it.</summary>
    public static T Without<T>(Func<T> work)
    {
        var areOff = LazyInitializer.EnsureInitialized(ref s_areOff, () => new AsyncLocal<bool>());
        var before = areOff.Value;
        areOff.Value = true;
        try
        {
            return work();
        }
        finally
        {
            areOff.Value = before;
        }
    }
}
