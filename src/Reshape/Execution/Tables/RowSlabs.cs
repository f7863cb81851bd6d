using System.Buffers.Binary;
using Reshape.Values;

namespace Reshape.Execution;

/// <summary>
/// Rows of bytes in a few large arrays. A row is its length in 32 bits, the length of its key, the key, and its packed
/// values. An address has a slab's index in its upper half, and the row's position in the lower.
/// </summary>
/// <param name="use">Whether values that point into the slabs stay good.</param>
internal sealed class RowSlabs(BufferUse use) : PrefixSort.IKeys
{
    // The slabs after the last one in use are left from before Clear.
    private Slab[] _slabs = [];
    private int _used;
    private long _fullBytes;

    public int LargestSlab { get; set; } = 32 << 20;

    public long Count { get; private set; }

    public long Bytes => _used == 0 ? 0 : _fullBytes + _slabs[_used - 1].End;

    public static int LengthAt(byte[] bytes, int row) => BinaryPrimitives.ReadInt32LittleEndian(bytes.AsSpan(row));

    public static ReadOnlySpan<byte> KeyAt(byte[] bytes, int row)
    {
        var position = row + sizeof(int);
        var length = (int)VarInt.Read(bytes, ref position);
        return bytes.AsSpan(position, length);
    }

    /// <summary>Where a row's values start.</summary>
    public static int ValuesAt(byte[] bytes, int row)
    {
        var position = row + sizeof(int);
        var keyLength = (int)VarInt.Read(bytes, ref position);
        return position + keyLength;
    }

    public static ulong PrefixOf(ReadOnlySpan<byte> key)
    {
        if (key.Length >= sizeof(ulong))
            return BinaryPrimitives.ReadUInt64BigEndian(key);

        ulong prefix = 0;
        for (var i = 0; i < key.Length; i++)
            prefix |= (ulong)key[i] << (56 - (8 * i));
        return prefix;
    }

    public byte[] SlabAt(ulong address) => _slabs[(int)(address >> 32)].Bytes;

    public ref byte RowAt(ulong address) => ref SlabAt(address)[(int)address];

    public ReadOnlySpan<byte> KeyAt(ulong address) => KeyAt(SlabAt(address), (int)address);

    public void Store(ReadOnlySpan<byte> rows, int count)
    {
        if (count == 0)
            return;
        if (_used == 0 || rows.Length > _slabs[_used - 1].Free)
            StartSlab(Slab.Start + rows.Length);

        ref var slab = ref _slabs[_used - 1];
        rows.CopyTo(slab.Bytes.AsSpan(slab.End));
        slab.End += rows.Length;
        slab.Rows += count;
        Count += count;
    }

    public void StoreAll(RowSlabs other)
    {
        foreach (var slab in other._slabs.AsSpan(0, other._used))
            Store(slab.Bytes.AsSpan(Slab.Start..slab.End), slab.Rows);
    }

    /// <summary>Empties it, and keeps its memory for the next rows.</summary>
    public void Clear()
    {
        foreach (var slab in _slabs)
            TextIndex.Forget(slab.Bytes);
        _used = 0;
        _fullBytes = 0;
        Count = 0;
    }

    /// <summary>Makes an entry for each row, in their order.</summary>
    public void List(PrefixSort.Entry[] entries, int threads)
    {
        var firstRows = new int[_used];
        for (var i = 1; i < _used; i++)
            firstRows[i] = firstRows[i - 1] + _slabs[i - 1].Rows;
        Workers.ForEach(_used, threads, i => ListSlab(i, entries.AsSpan(firstRows[i], _slabs[i].Rows)));
    }

    public bool LoadPrefixes(Span<PrefixSort.Entry> entries, int offset)
    {
        // Keys that are equal so far all end together, since none is the start of another.
        if (KeyAt(entries[0].Address).Length <= offset)
            return false;

        for (var i = 0; i < Math.Min(entries.Length, Prefetch.Distance); i++)
            Prefetch.Of(ref RowAt(entries[i].Address), offset);
        for (var i = 0; i < entries.Length; i++)
        {
            if (i + Prefetch.Distance < entries.Length)
                Prefetch.Of(ref RowAt(entries[i + Prefetch.Distance].Address), offset);
            entries[i].Prefix = PrefixOf(KeyAt(entries[i].Address)[offset..]);
        }
        return true;
    }

    private void ListSlab(int slab, Span<PrefixSort.Entry> entries)
    {
        var address = ((ulong)slab << 32) | Slab.Start;
        foreach (ref var entry in entries)
        {
            entry = new(PrefixOf(KeyAt(address)), address);
            address += (uint)LengthAt(SlabAt(address), (int)address);
        }
    }

    private void StartSlab(int leastLength)
    {
        // Each slab is twice the one before, so a short sort takes little, and a long one has few.
        var before = _used == 0 ? 0 : _slabs[_used - 1].Bytes.Length;
        var length = (int)Math.Max(leastLength, Math.Min(2L * before, LargestSlab));
        _fullBytes += before;
        if (_used == _slabs.Length)
            Array.Resize(ref _slabs, _used + 1);

        var bytes =
            _slabs[_used].Bytes is { } spare && spare.Length >= leastLength
                ? spare
                : LargeArrays.Uncleared<byte>(length);
        bytes[0] = (byte)use;
        _slabs[_used++] = new(bytes);
    }

    private struct Slab(byte[] bytes)
    {
        /// <summary>Where the first row starts. The byte before it says the buffer's use.</summary>
        public const int Start = 1;

        public readonly byte[] Bytes = bytes;
        public int End = Start;
        public int Rows;

        public readonly int Free => Bytes.Length - End;
    }
}
