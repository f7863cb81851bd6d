using System.Buffers.Binary;
using Reshape.Values;
using Reshape.Values.Json;

namespace Reshape.Execution;

/// <summary>
/// Values with keys of bytes, to be sorted by those keys. Equal keys stay in the order that they were added in.
/// Whenever the rows fill their memory, they are sorted and written to a file, and the files are merged at the end.
/// </summary>
internal sealed class KeyedRows
{
    private const int MostOpenBytes = 1 << 20;
    private const int EntryBytes = 2 * sizeof(ulong);

    private RowSlabs _slabs = new(BufferUse.Permanent);

    // The rows that are not yet in a slab.
    private readonly ByteOutput _open = new(128);
    private int _openRows;
    private int _mostOpenBytes = MostOpenBytes;
    private ValuePacker _packer = new();

    // These are null until the first rows go to a file.
    private SortedRuns? _runs;
    private SortedRows? _sorter;

    /// <summary>How much it may hold, or null for any amount.</summary>
    public MemoryShare? Memory
    {
        get;
        set
        {
            field = value;
            _mostOpenBytes = value!.BufferBytes(parts: 32, MostOpenBytes);
            _slabs.LargestSlab = value.BufferBytes(parts: 16, _slabs.LargestSlab);
        }
    }

    public bool IsEmpty => _slabs.Count + _openRows == 0 && _runs is null;

    public long Bytes => _slabs.Bytes + (_slabs.Count * EntryBytes) + _open.Capacity;

    public void Add(ReadOnlySpan<byte> key, params ReadOnlySpan<Value> values)
    {
        var start = _open.Length;
        _open.Write("\0\0\0\0"u8);
        VarInt.Write(_open, key.Length);
        _open.Write(key);
        foreach (var value in values)
            _packer.Pack(_open, value);
        var row = _open.WrittenSince(start);
        BinaryPrimitives.WriteInt32LittleEndian(row, row.Length);

        _openRows++;
        if (_open.Length < _mostOpenBytes)
            return;
        StoreOpenRows();
        SpillIfFull();
    }

    /// <summary>Takes over the rows that came next, and leaves their holder empty. That has no limit.</summary>
    public void TakeAll(KeyedRows later)
    {
        StoreOpenRows();
        _slabs.StoreAll(later._slabs);
        _slabs.Store(later._open.Written, later._openRows);
        _packer.Adopt(later._packer);

        later._slabs.Clear();
        later._open.Clear();
        later._openRows = 0;
        later._packer = new();
        SpillIfFull();
    }

    /// <summary>Gives all the rows in order. No more may be added.</summary>
    public SortedRows Sort(int threads)
    {
        StoreOpenRows();
        if (_runs is null)
        {
            var rows = new SortedRows(_slabs, _packer);
            rows.Sort(threads);
            return rows;
        }

        Spill();
        _slabs = new(BufferUse.Permanent);
        _sorter = null;
        return new MergedRows(_runs.MergeAll(), _packer, Memory!);
    }

    private void StoreOpenRows()
    {
        _slabs.Store(_open.Written, _openRows);
        _open.Clear();
        _openRows = 0;
    }

    private void SpillIfFull()
    {
        if (Bytes > Memory?.Bytes)
            Spill();
    }

    // No value has been unpacked, so nothing points into the slabs, and they can be filled again.
    private void Spill()
    {
        if (_slabs.Count == 0)
            return;
        _sorter ??= new(_slabs, _packer);
        _sorter.Sort(Memory!.Space.Threads);
        _runs ??= new(Memory);
        _runs.Add(_sorter);
        _slabs.Clear();
    }
}
