using System.Runtime.CompilerServices;

namespace Reshape.Values;

/// <summary>Makes the arrays of many megabytes that a sort or a table reads at random.</summary>
internal static class LargeArrays
{
    private const int FewestBytes = 4 << 20;

    /// <summary>
    /// Gets the address and length of each, before it is filled. The command asks the system for large pages there. A
    /// library leaves that to its host.
    /// </summary>
    public static Action<nint, long>? OnCreated { get; set; }

    /// <summary>An array that may hold anything.</summary>
    public static unsafe T[] Uncleared<T>(int length)
        where T : unmanaged
    {
        var array = GC.AllocateUninitializedArray<T>(length);
        var bytes = (long)length * sizeof(T);

        // The address is only for advice, so it does no harm if the collector moves the array.
        if (bytes >= FewestBytes)
            OnCreated?.Invoke((nint)Unsafe.AsPointer(ref array[0]), bytes);
        return array;
    }
}
