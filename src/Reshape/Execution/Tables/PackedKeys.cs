using Reshape.Values;
using Reshape.Values.Json;

namespace Reshape.Execution;

/// <summary>
/// Distinct keys as bytes in a <see cref="KeyTable"/>. A key that will be asked for is stored with its first spelling,
/// unless its bytes give that too.
/// </summary>
internal sealed class PackedKeys(KeyEncoder encoder, bool keepsKeys) : DistinctKeys
{
    private readonly KeyTable _table = new();
    private readonly ByteOutput _scratch = new(128);
    private ValuePacker _packer = new();

    public override int Count => _table.Count;

    public override Value this[int number]
    {
        get
        {
            var (slab, key, stored) = _table.PlacesOf(number);
            return stored is { } position ? _packer.Unpack(slab, ref position) : encoder.Read(slab, ref key);
        }
    }

    public override int NumberOf(Value key)
    {
        _scratch.Clear();
        encoder.Write(_scratch, key);
        var hash = KeyTable.HashOf(_scratch.Written);
        var number = _table.Find(_scratch.Written, hash);
        if (number >= 0)
            return number;

        var isPlain = key.IsObject ? encoder.IsPlain(key.Container.Layout, key.Items) : KeyEncoder.IsPlain(key);
        return Add(hash, spelling: keepsKeys && !isPlain ? key : Value.Missing);
    }

    public override int NumberOf(KeyLayout layout, ReadOnlySpan<Value> values)
    {
        _scratch.Clear();
        encoder.WriteObject(_scratch, layout, values);
        var hash = KeyTable.HashOf(_scratch.Written);
        var number = _table.Find(_scratch.Written, hash);
        if (number >= 0)
            return number;
        return Add(hash, encoder.IsPlain(layout, values) ? Value.Missing : Container.ObjectOf(layout, [.. values]));
    }

    /// <summary>Makes a test of which items have a key that is here, for one other thread.</summary>
    public DropTest CreateTest(ItemKey key) => new KnownKeyTest(_table, encoder, key);

    public override void AddAll(DistinctKeys later, Span<int> numbers)
    {
        var other = (PackedKeys)later;
        _table.AddAll(other._table, numbers);
        _packer.Adopt(other._packer);
    }

    public override void Clear()
    {
        _table.Clear();
        _packer = new();
    }

    /// <summary>Adds the key that has just been encoded.</summary>
    private int Add(uint hash, Value spelling)
    {
        var length = _scratch.Written.Length;
        if (!spelling.IsMissing)
            _packer.Pack(_scratch, spelling);
        return _table.Add(_scratch.Written[..length], hash, _scratch.Written[length..]);
    }

    /// <summary>
    /// In a large table each search waits twice for memory. This goes over its items in three passes, so that the waits
    /// overlap. It may miss the keys that are added meanwhile.
    /// </summary>
    private sealed class KnownKeyTest(KeyTable table, KeyEncoder encoder, ItemKey key) : DropTest
    {
        private readonly ByteOutput _keys = new(4096);
        private readonly (int Start, int Length, uint Hash)[] _searches = new (int, int, uint)[MostItems];
        private int _count;

        public override void Add(Value item)
        {
            var start = _keys.Written.Length;
            encoder.Write(_keys, key(item, 0));
            var hash = KeyTable.HashOf(_keys.Written[start..]);
            table.PrefetchSlot(hash);
            _searches[_count++] = (start, _keys.Written.Length - start, hash);
        }

        public override void Decide(Span<bool> isDropped)
        {
            foreach (var search in _searches.AsSpan(0, _count))
                table.PrefetchEntry(search.Hash);
            for (var i = 0; i < _count; i++)
            {
                var (start, length, hash) = _searches[i];
                isDropped[i] = table.Find(_keys.Written.Slice(start, length), hash) >= 0;
            }
            _count = 0;
            _keys.Clear();
        }
    }
}
