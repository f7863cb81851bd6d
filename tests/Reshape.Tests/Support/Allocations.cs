namespace Reshape.Tests.Support;

/// <summary>Measures work by the bytes that it allocates, which unlike time are the same on every run.</summary>
public static class Allocations
{
    /// <summary>Fails if four times the input costs nearer sixteen times as much than four.</summary>
    public static void AssertLinear(Pipeline pipeline, Func<int, Value> input) =>
        Assert.InRange(Of(pipeline, input(8000)), 0, 8 * Of(pipeline, input(2000)));

    private static long Of(Pipeline pipeline, Value input)
    {
        var before = GC.GetAllocatedBytesForCurrentThread();
        pipeline.Run(input);
        return GC.GetAllocatedBytesForCurrentThread() - before;
    }
}
