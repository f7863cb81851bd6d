using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace Reshape.Values;

/// <summary>
/// Asks the processor to start loading memory that a loop will reach soon, so that several slow loads overlap. It is
/// only a hint: nothing is read, so it does no harm if the collector moves the object.
/// </summary>
internal static class Prefetch
{
    /// <summary>How many turns of a loop ahead to ask.</summary>
    public const int Distance = 12;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static unsafe void Of<T>(ref T place, int byteOffset = 0)
    {
        if (Sse.IsSupported)
            Sse.Prefetch0((byte*)Unsafe.AsPointer(ref place) + byteOffset);
    }
}
