using Reshape.Values.Json;

namespace Reshape.Values;

/// <summary>
/// The keys of a layout in sorted order, which is the same for all objects that differ only in their order.
/// </summary>
internal sealed class SortedKeys
{
    public SortedKeys(string[] keys)
    {
        Slots = [.. Enumerable.Range(0, keys.Length)];
        Array.Sort(Slots, (a, b) => CodePoints.Compare(keys[a], keys[b]));

        var output = new ByteOutput(64);
        foreach (var slot in Slots)
            KeyEncoder.WriteText(output, keys[slot]);
        Encoded = output.Written.ToArray();
    }

    /// <summary>The slot of the least key, of the next, and so on.</summary>
    public int[] Slots { get; }

    /// <summary>The keys in that order, as <see cref="KeyEncoder"/> writes them.</summary>
    public byte[] Encoded { get; }
}
