using Reshape.Values;
using Reshape.Values.Json;

namespace Reshape.Execution;

/// <summary>
/// Some keys that are about to be looked for in a <see cref="KeyTable"/>. In a large table each search waits twice for
/// memory. Going over the keys in several passes makes those waits overlap.
/// </summary>
internal sealed class KeySearches(KeyEncoder encoder)
{
    // A table with fewer keys than this stays in the cache.
    private const int FewKeys = 4096;

    private readonly ByteOutput _bytes = new(4096);
    private readonly uint[] _hashes = new uint[RecordBlock.Capacity];

    // Key i lies between bounds i and i + 1.
    private readonly int[] _bounds = new int[RecordBlock.Capacity + 1];

    public int Count { get; private set; }

    public ReadOnlySpan<byte> this[int i] => _bytes.Written[_bounds[i].._bounds[i + 1]];

    public uint HashOf(int i) => _hashes[i];

    public void Clear()
    {
        _bytes.Clear();
        Count = 0;
    }

    public void Add(Value key)
    {
        encoder.Write(_bytes, key);
        _bounds[++Count] = _bytes.Length;
    }

    /// <summary>Replaces the keys by those of some rows.</summary>
    public void Fill(ColumnResult keys, ReadOnlySpan<int> rows)
    {
        Clear();
        if (keys.Objects is { } objects)
        {
            encoder.WriteObjects(_bytes, objects, rows, _bounds.AsSpan(1));
            Count = rows.Length;
            return;
        }

        foreach (var row in rows)
            Add(keys.Values![row]);
    }

    /// <summary>Works out the hashes, and starts to load what the searches will need.</summary>
    public void Prepare(KeyTable table)
    {
        var hashes = _hashes.AsSpan(0, Count);
        for (var i = 0; i < hashes.Length; i++)
            hashes[i] = KeyTable.HashOf(this[i]);
        if (table.Count < FewKeys)
            return;

        foreach (var hash in hashes)
            table.PrefetchSlot(hash);
        foreach (var hash in hashes)
            table.PrefetchEntry(hash);
    }
}
