using System.Runtime.CompilerServices;

namespace Reshape.Values;

/// <summary>
/// Remembers where one key is in the last few layouts seen. A layout's id picks one of four entries, and a fifth
/// repeats the newest.
/// </summary>
[InlineArray(Entries + 1)]
internal struct SlotCache
{
    private const int Entries = 4;
    private const int Newest = Entries;
    private const int SlotBits = 16;
    private const int SlotMask = (1 << SlotBits) - 1;

    // The layout's id and the slot share one word, so threads never see half an entry. The low bits hold the slot plus
    // one, which leaves 0 for a key that the layout lacks.
    private long _entry;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Find(KeyLayout layout, string key)
    {
        // The newest entry is tried first. Its address does not depend on the layout, so the processor can go on to the
        // child while it is still loading the layout.
        var entry = Volatile.Read(ref this[Newest]);
        if (entry >> SlotBits != layout.Id)
            entry = Volatile.Read(ref this[(int)layout.Id & (Entries - 1)]);
        return entry >> SlotBits == layout.Id ? (int)(entry & SlotMask) - 1 : Learn(layout, key);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private int Learn(KeyLayout layout, string key)
    {
        var slot = layout.Find(key);
        // A slot too large for its bits is not remembered.
        if (slot >= SlotMask)
            return slot;
        var entry = (layout.Id << SlotBits) | (uint)(slot + 1);
        Volatile.Write(ref this[(int)layout.Id & (Entries - 1)], entry);
        Volatile.Write(ref this[Newest], entry);
        return slot;
    }
}
