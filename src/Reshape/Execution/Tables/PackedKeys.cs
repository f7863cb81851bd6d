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
    private KeySearches? _searches;

    public override int Count => _table.Count;

    public override long Bytes => _table.Bytes;

    public override Value this[int number]
    {
        get
        {
            var (slab, key, stored) = _table.PlacesOf(number);
            return stored is { } position ? _packer.Unpack(slab, ref position) : encoder.Read(slab, ref key);
        }
    }

    /// <summary>The number of a key, or -1. It adds none.</summary>
    public int Find(Value key)
    {
        _scratch.Clear();
        encoder.Write(_scratch, key);
        return _table.Find(_scratch.Written, KeyTable.HashOf(_scratch.Written));
    }

    /// <summary>Makes the place for the keys that come once this set is full.</summary>
    public Overflow CreateOverflow(MemoryShare memory) => new(encoder, memory, firstTurn: Count);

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

    /// <summary>Notes the number of each row's key.</summary>
    public void NumberAll(ColumnResult keys, ReadOnlySpan<int> rows, Span<int> numbers)
    {
        var searches = _searches ??= new(encoder);
        searches.Fill(keys, rows);
        searches.Prepare(_table);
        for (var i = 0; i < rows.Length; i++)
        {
            var number = _table.Find(searches[i], searches.HashOf(i));
            if (number >= 0)
                numbers[i] = number;
            else if (keys.Objects is not { } objects)
                numbers[i] = NumberOf(keys.Values![rows[i]].OrNull());
            else if (encoder.IsPlain(objects, rows[i]))
                numbers[i] = _table.Add(searches[i], searches.HashOf(i), stored: []);
            else
                numbers[i] = NumberOf(objects.Record(rows[i]));
        }
    }

    /// <summary>
    /// Puts the fields of a key into the first columns of a row. It gives false unless the key is a plain object with
    /// this layout.
    /// </summary>
    public bool TryReadInto(int number, KeyLayout layout, Value[][] columns, int row)
    {
        var (slab, key, stored) = _table.PlacesOf(number);
        return stored is null && encoder.TryReadInto(slab, key, layout, columns, row);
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

    /// <summary>It may miss the keys that are added while it looks.</summary>
    private sealed class KnownKeyTest(KeyTable table, KeyEncoder encoder, ItemKey key) : DropTest
    {
        private readonly KeySearches _searches = new(encoder);
        private BlockColumn? _column;

        public override void Add(Value item) => _searches.Add(key(item, 0));

        public override void AddBlock(RecordBlock block, ReadOnlySpan<int> rows) =>
            _searches.Fill((_column ??= BlockColumn.Of(key)).EvaluateLazily(block, rows), rows);

        public override void Decide(Span<bool> isDropped)
        {
            _searches.Prepare(table);
            for (var i = 0; i < _searches.Count; i++)
                isDropped[i] = table.Find(_searches[i], _searches.HashOf(i)) >= 0;
            _searches.Clear();
        }
    }
}
