using System.Buffers.Binary;
using Reshape.Values;

namespace Reshape.Execution;

/// <summary>
/// A hash table that numbers distinct keys from 0, in order of first sight. Keys are bytes, and each may have more
/// bytes stored with it. It makes no object for a key, so millions of them cost the collector nothing.
/// </summary>
/// <remarks>
/// One thread adds. Others may call <see cref="Find"/> meanwhile, and can then only miss the newest keys: an entry is
/// complete before its slot is written, and arrays are replaced when they grow, never changed in place.
/// </remarks>
internal sealed class KeyTable
{
    // An entry is three 32-bit numbers (its own number and two lengths), the key, and what is stored with it.
    private const int HeaderBytes = 12;

    // An address is a slab's index and an offset in units of eight bytes, which reaches 32 GB with 32 bits.
    private const int Unit = 8;
    private const int OffsetBits = 17;
    private const int LargestSlab = Unit << OffsetBits;

    // A slot has an entry's hash in its upper half and its address in the lower, or is 0.
    private ulong[] _slots = new ulong[16];
    private byte[][] _slabs = [new byte[256]];
    private int _slabCount = 1;
    private long _slabBytes = 256;

    // A slab's first unit stays empty. So no address is 0, and its first byte says that it is permanent.
    private int _used = Unit;

    // The slot of each entry, by its number.
    private readonly PagedArray<ulong> _entries = new();

    public int Count { get; private set; }

    /// <summary>About how much memory it takes.</summary>
    public long Bytes => _slabBytes + _entries.Bytes + (sizeof(ulong) * (long)_slots.Length);

    public static uint HashOf(ReadOnlySpan<byte> key) => (uint)Hashing.OfBytes(key);

    /// <summary>The number of a key, or -1.</summary>
    public int Find(ReadOnlySpan<byte> key, uint hash)
    {
        var slots = Volatile.Read(ref _slots);
        for (var i = HomeOf(hash, slots); ; i = (i + 1) & (slots.Length - 1))
        {
            var slot = Volatile.Read(ref slots[i]);
            if (slot == 0)
                return -1;
            if ((uint)(slot >> 32) != hash)
                continue;
            var entry = EntryAt(slot);
            if (KeyOf(entry).SequenceEqual(key))
                return BinaryPrimitives.ReadInt32LittleEndian(entry);
        }
    }

    /// <summary>Adds a key that is not there, and gives its number.</summary>
    public int Add(ReadOnlySpan<byte> key, uint hash, ReadOnlySpan<byte> stored)
    {
        // At least a quarter of the slots stay empty, which keeps searches short.
        if (Count == _slots.Length / 4 * 3)
            Grow();

        var slot = ((ulong)hash << 32) | Allocate(HeaderBytes + key.Length + stored.Length);
        var entry = EntryAt(slot);
        BinaryPrimitives.WriteInt32LittleEndian(entry, Count);
        BinaryPrimitives.WriteInt32LittleEndian(entry[4..], key.Length);
        BinaryPrimitives.WriteInt32LittleEndian(entry[8..], stored.Length);
        key.CopyTo(entry[HeaderBytes..]);
        stored.CopyTo(entry[(HeaderBytes + key.Length)..]);

        Place(slot, _slots);
        _entries.GetOrAdd(Count) = slot;
        return Count++;
    }

    /// <summary>
    /// Adds the keys of another table that are not here, and notes the number that each of its keys has here.
    /// </summary>
    public void AddAll(KeyTable other, Span<int> numbers)
    {
        for (var i = 0; i < other.Count; i++)
        {
            if (i + Prefetch.Distance < other.Count)
                PrefetchSlot((uint)(other._entries[i + Prefetch.Distance] >> 32));

            var hash = (uint)(other._entries[i] >> 32);
            var entry = other.EntryAt(other._entries[i]);
            var key = KeyOf(entry);
            numbers[i] = Find(key, hash);
            if (numbers[i] < 0)
                numbers[i] = Add(
                    key,
                    hash,
                    entry.Slice(HeaderBytes + key.Length, BinaryPrimitives.ReadInt32LittleEndian(entry[8..]))
                );
        }
    }

    /// <summary>Where a key's bytes are, and where those that were stored with it are, if there are any.</summary>
    public (byte[] Slab, int Key, int? Stored) PlacesOf(int number)
    {
        var slot = _entries[number];
        var entry = EntryAt(slot);
        var key = OffsetOf(slot) + HeaderBytes;
        var hasStored = BinaryPrimitives.ReadInt32LittleEndian(entry[8..]) > 0;
        return (SlabOf(slot), key, hasStored ? key + KeyOf(entry).Length : null);
    }

    /// <summary>Starts to load the first memory that <see cref="Find"/> will need.</summary>
    public void PrefetchSlot(uint hash)
    {
        var slots = Volatile.Read(ref _slots);
        Prefetch.Of(ref slots[HomeOf(hash, slots)]);
    }

    /// <summary>Starts to load the rest of it, once the first has had time to come.</summary>
    public void PrefetchEntry(uint hash)
    {
        var slots = Volatile.Read(ref _slots);
        var slot = Volatile.Read(ref slots[NextCandidate(slots, HomeOf(hash, slots), hash)]);
        Prefetch.Of(ref SlabOf(slot)[OffsetOf(slot)]);
    }

    /// <summary>Empties it, and keeps its memory for the next keys. Nothing may still point into it.</summary>
    public void Clear()
    {
        Array.Clear(_slots);
        _slabs[0] = _slabs[_slabCount - 1];
        _slabBytes = _slabs[0].Length;
        _slabCount = 1;
        _used = Unit;
        Count = 0;
    }

    // The top bits choose the place, so growing moves the slots in order, and not all over memory.
    private static int HomeOf(uint hash, ulong[] slots) => (int)(((ulong)hash * (uint)slots.Length) >> 32);

    /// <summary>The first slot from an index on that is empty or has this hash.</summary>
    private static int NextCandidate(ulong[] slots, int i, uint hash)
    {
        while (slots[i] != 0 && (uint)(slots[i] >> 32) != hash)
            i = (i + 1) & (slots.Length - 1);
        return i;
    }

    private static ReadOnlySpan<byte> KeyOf(ReadOnlySpan<byte> entry) =>
        entry.Slice(HeaderBytes, BinaryPrimitives.ReadInt32LittleEndian(entry[4..]));

    private static int OffsetOf(ulong slot) => (int)(slot & ((1 << OffsetBits) - 1)) * Unit;

    private static void Place(ulong slot, ulong[] slots)
    {
        var i = HomeOf((uint)(slot >> 32), slots);
        while (slots[i] != 0)
            i = (i + 1) & (slots.Length - 1);
        Volatile.Write(ref slots[i], slot);
    }

    private byte[] SlabOf(ulong slot) => Volatile.Read(ref _slabs)[(uint)slot >> OffsetBits];

    private Span<byte> EntryAt(ulong slot) => SlabOf(slot).AsSpan(OffsetOf(slot));

    private void Grow()
    {
        var slots = LargeArrays.Uncleared<ulong>(checked(2 * _slots.Length));
        Array.Clear(slots);
        foreach (var slot in _slots)
        {
            if (slot != 0)
                Place(slot, slots);
        }
        Volatile.Write(ref _slots, slots);
    }

    private uint Allocate(int length)
    {
        var last = _slabs[_slabCount - 1];
        if (_used + length > last.Length || _used >= LargestSlab)
            StartSlab(Math.Max(Unit + length, Math.Min(LargestSlab, 4 * Math.Min(last.Length, LargestSlab))));

        var address = ((uint)(_slabCount - 1) << OffsetBits) | (uint)(_used / Unit);
        _used += (length + Unit - 1) & -Unit;
        return address;
    }

    private void StartSlab(int length)
    {
        if (_slabCount == 1 << (32 - OffsetBits))
            throw new InsufficientMemoryException();

        var slabs = _slabs;
        if (_slabCount == slabs.Length)
            Array.Resize(ref slabs, 2 * _slabCount);
        slabs[_slabCount] = GC.AllocateUninitializedArray<byte>(length);
        slabs[_slabCount][0] = (byte)BufferUse.Permanent;
        Volatile.Write(ref _slabs, slabs);
        _slabCount++;
        _slabBytes += length;
        _used = Unit;
    }
}
