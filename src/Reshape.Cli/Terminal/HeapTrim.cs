namespace Reshape.Cli;

/// <summary>
/// Collects garbage while temporary files are merged. The collector knows nothing of <c>--memory</c>, and would let the
/// finished groups pile up to several times that.
/// </summary>
internal sealed class HeapTrim(long memory)
{
    private const long LeastGrowth = 32 << 20;

    private long _afterLast;

    public void CollectIfGrown()
    {
        if (GC.GetTotalMemory(forceFullCollection: false) - _afterLast < Math.Max(LeastGrowth, memory / 2))
            return;
        GC.Collect();
        _afterLast = GC.GetTotalMemory(forceFullCollection: false);
    }
}
