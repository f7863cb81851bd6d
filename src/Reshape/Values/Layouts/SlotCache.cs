using System.Runtime.CompilerServices;

namespace Reshape.Values;

/// <summary>Remembers where one key is in the last few layouts seen.</summary>
[InlineArray(Ways + 1)]
internal struct SlotCache
{
    private const int Ways = 4;
    private const int SlotBits = 16;
    private const int SlotMask = (1 << SlotBits) - 1;

    // The layout's id and the slot share one word, so that threads never see half an entry.
    private long _entry;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Find(KeyLayout layout, string key)
    {
        // The newest entry has a fixed place too, so that the processor can go on to the child while it is still
        // loading the layout.
        var entry = Volatile.Read(ref this[Ways]);
        if (entry >> SlotBits != layout.Id)
            entry = Volatile.Read(ref this[(int)layout.Id & (Ways - 1)]);
        return entry >> SlotBits == layout.Id ? (int)(entry & SlotMask) - 1 : Learn(layout, key);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private int Learn(KeyLayout layout, string key)
    {
        var slot = layout.Find(key);
        if (slot >= SlotMask)
            return slot;
        var entry = (layout.Id << SlotBits) | (uint)(slot + 1);
        Volatile.Write(ref this[(int)layout.Id & (Ways - 1)], entry);
        Volatile.Write(ref this[Ways], entry);
        return slot;
    }
}
