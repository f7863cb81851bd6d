using System.Buffers.Binary;
using Reshape.Values;
using Reshape.Values.Json;

namespace Reshape.Execution;

/// <summary>
/// Values with keys of bytes, packed into slabs, to be sorted by those keys. Equal keys stay in the order that they
/// were added in.
/// </summary>
internal sealed class KeyedRows : PrefixSort.IKeys
{
    private const int MostOpenBytes = 1 << 20;
    private const int LargestSlab = 32 << 20;
    private const int FewestForThreads = 10_000;
    private const int CacheLine = 64;

    private Slab[] _slabs = [];

    // The rows that are not yet in a slab. A row is its length in 32 bits, the length of its key, the key, and the packed value.
    private readonly ByteOutput _open = new(128);
    private int _openRows;
    private ValuePacker _packer = new();

    public long Count { get; private set; }

    public void Add(ReadOnlySpan<byte> key, Value value)
    {
        var start = _open.Written.Length;
        _open.Write("\0\0\0\0"u8);
        VarInt.Write(_open, key.Length);
        _open.Write(key);
        _packer.Pack(_open, value);
        var row = _open.WrittenSince(start);
        BinaryPrimitives.WriteInt32LittleEndian(row, row.Length);

        _openRows++;
        Count++;
        if (_open.Length >= MostOpenBytes)
            StoreOpenRows();
    }

    /// <summary>Takes over the rows that came next, and leaves their holder empty.</summary>
    public void TakeAll(KeyedRows later)
    {
        StoreOpenRows();
        foreach (var slab in later._slabs)
            Store(slab.Bytes.AsSpan(Slab.Start..slab.End), slab.Rows);
        Store(later._open.Written, later._openRows);
        _packer.Adopt(later._packer);
        Count += later.Count;

        later._slabs = [];
        later._open.Clear();
        later._openRows = 0;
        later._packer = new();
        later.Count = 0;
    }

    public Rows Sort(int threads)
    {
        StoreOpenRows();
        if (Count > Array.MaxLength)
            throw new InsufficientMemoryException();
        if (Count < FewestForThreads)
            threads = 1;

        var entries = LargeArrays.Uncleared<PrefixSort.Entry>((int)Count);
        var firstRows = new int[_slabs.Length];
        for (var i = 1; i < firstRows.Length; i++)
            firstRows[i] = firstRows[i - 1] + _slabs[i - 1].Rows;
        Workers.ForEach(_slabs.Length, threads, i => ListRows(i, entries.AsSpan(firstRows[i], _slabs[i].Rows)));

        new PrefixSort(entries, this).Run(threads);
        return new Sorted(this, entries);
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

    private static ulong PrefixOf(ReadOnlySpan<byte> key)
    {
        if (key.Length >= sizeof(ulong))
            return BinaryPrimitives.ReadUInt64BigEndian(key);

        ulong prefix = 0;
        for (var i = 0; i < key.Length; i++)
            prefix |= (ulong)key[i] << (56 - (8 * i));
        return prefix;
    }

    // An address has the slab's index in its upper half, and the row's position in the lower.
    private byte[] SlabAt(ulong address) => _slabs[(int)(address >> 32)].Bytes;

    private ref byte RowAt(ulong address) => ref SlabAt(address)[(int)address];

    private ReadOnlySpan<byte> KeyAt(ulong address)
    {
        var slab = SlabAt(address);
        var position = (int)address + sizeof(int);
        var length = (int)VarInt.Read(slab, ref position);
        return slab.AsSpan(position, length);
    }

    private Value ValueAt(ulong address)
    {
        var slab = SlabAt(address);
        var position = (int)address + sizeof(int);
        var keyLength = (int)VarInt.Read(slab, ref position);
        position += keyLength;
        return _packer.Unpack(slab, ref position);
    }

    private void ListRows(int slab, Span<PrefixSort.Entry> entries)
    {
        var address = ((ulong)slab << 32) | Slab.Start;
        foreach (ref var entry in entries)
        {
            entry = new(PrefixOf(KeyAt(address)), address);
            address += BinaryPrimitives.ReadUInt32LittleEndian(SlabAt(address).AsSpan((int)address));
        }
    }

    private void StoreOpenRows()
    {
        Store(_open.Written, _openRows);
        _open.Clear();
        _openRows = 0;
    }

    private void Store(ReadOnlySpan<byte> rows, int count)
    {
        if (count == 0)
            return;
        if (_slabs is not [.., var last] || rows.Length > last.Bytes.Length - last.End)
        {
            // Each slab is twice the one before, so a short sort takes little, and a long one has few.
            var length = _slabs is [.., var previous] ? (int)Math.Min(2L * previous.Bytes.Length, LargestSlab) : 0;
            _slabs = [.. _slabs, new(Math.Max(length, Slab.Start + rows.Length))];
        }

        ref var slab = ref _slabs[^1];
        rows.CopyTo(slab.Bytes.AsSpan(slab.End));
        slab.End += rows.Length;
        slab.Rows += count;
    }

    private struct Slab
    {
        /// <summary>Where the first row starts. The byte before it says the buffer's use.</summary>
        public const int Start = 1;

        public readonly byte[] Bytes;
        public int End = Start;
        public int Rows;

        public Slab(int length)
        {
            Bytes = LargeArrays.Uncleared<byte>(length);
            Bytes[0] = (byte)BufferUse.Permanent;
        }
    }

    private sealed class Sorted(KeyedRows rows, PrefixSort.Entry[] entries) : Rows
    {
        public override int Count => entries.Length;

        public override Value this[int index]
        {
            get
            {
                // Neighbours in the result are far apart in memory.
                if (index + Prefetch.Distance < entries.Length)
                {
                    ref var later = ref rows.RowAt(entries[index + Prefetch.Distance].Address);
                    Prefetch.Of(ref later);
                    Prefetch.Of(ref later, CacheLine);
                    Prefetch.Of(ref later, 2 * CacheLine);
                }
                return rows.ValueAt(entries[index].Address);
            }
        }
    }
}
