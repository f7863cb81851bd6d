using Reshape.Values;

namespace Reshape.Execution;

/// <summary>The rows of some slabs in the order of their keys. As an item, a row is its first value.</summary>
internal class SortedRows(RowSlabs slabs, ValuePacker packer) : Rows
{
    private const int FewestForThreads = 10_000;
    private const int CacheLine = 64;

    private PrefixSort.Entry[] _entries = [];
    private int _count;

    public override int Count => _count;

    protected RowSlabs Slabs => slabs;

    public override Value this[int index]
    {
        get
        {
            var (slab, row) = PlaceOf(index);
            var position = RowSlabs.ValuesAt(slab, row);
            return packer.Unpack(slab, ref position);
        }
    }

    /// <summary>Sorts the rows that the slabs have now.</summary>
    public void Sort(int threads)
    {
        if (slabs.Count < FewestForThreads)
            threads = 1;
        List(threads);
        new PrefixSort(_entries, _count, slabs).Run(threads);
    }

    public ReadOnlySpan<byte> KeyOf(int index) => slabs.KeyAt(_entries[index].Address);

    public ReadOnlySpan<byte> PackedRow(int index)
    {
        var (slab, row) = PlaceOf(index);
        return slab.AsSpan(row, RowSlabs.LengthAt(slab, row));
    }

    /// <summary>Reads all the values of a row.</summary>
    public void Unpack(int index, Span<Value> values)
    {
        var (slab, row) = PlaceOf(index);
        var position = RowSlabs.ValuesAt(slab, row);
        foreach (ref var value in values)
            value = packer.Unpack(slab, ref position);
    }

    /// <summary>Takes the rows that the slabs have now, in the order that they stand in.</summary>
    protected void List(int threads)
    {
        if (slabs.Count > Array.MaxLength)
            throw new InsufficientMemoryException();
        _count = (int)slabs.Count;

        // If it is used again, the next rows will be about as many.
        if (_entries.Length < _count)
            _entries = LargeArrays.Uncleared<PrefixSort.Entry>((int)Math.Min(_count + (_count / 16L), Array.MaxLength));
        slabs.List(_entries, threads);
    }

    private (byte[] Slab, int Row) PlaceOf(int index)
    {
        // Neighbours in the result are far apart in memory.
        if (index + Prefetch.Distance < _count)
        {
            ref var later = ref slabs.RowAt(_entries[index + Prefetch.Distance].Address);
            Prefetch.Of(ref later);
            Prefetch.Of(ref later, CacheLine);
            Prefetch.Of(ref later, 2 * CacheLine);
        }

        var address = _entries[index].Address;
        return (slabs.SlabAt(address), (int)address);
    }
}
