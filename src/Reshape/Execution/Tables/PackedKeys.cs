using Reshape.Values;
using Reshape.Values.Json;

namespace Reshape.Execution;

/// <summary>
/// Distinct keys as bytes in a <see cref="KeyTable"/>, each stored with its first spelling if that is wanted.
/// </summary>
internal sealed class PackedKeys(KeyEncoder encoder, bool keepsKeys) : DistinctKeys
{
    private readonly KeyTable _table = new();
    private readonly ByteOutput _scratch = new(64);
    private ValuePacker _packer = new();

    public override int Count => _table.Count;

    public override Value this[int number]
    {
        get
        {
            var (slab, position) = _table.StoredWith(number);
            return _packer.Unpack(slab, ref position);
        }
    }

    public override int NumberOf(Value key)
    {
        _scratch.Clear();
        encoder.Write(_scratch, key);
        var length = _scratch.Written.Length;
        var hash = KeyTable.HashOf(_scratch.Written);
        var number = _table.Find(_scratch.Written, hash);
        if (number >= 0)
            return number;

        if (keepsKeys)
            _packer.Pack(_scratch, key);
        return _table.Add(_scratch.Written[..length], hash, _scratch.Written[length..]);
    }

    /// <summary>
    /// Whether a key is here. Another thread may ask while keys are added, and may then miss the newest.
    /// </summary>
    public bool Contains(Value key, ByteOutput scratch)
    {
        scratch.Clear();
        encoder.Write(scratch, key);
        return _table.Find(scratch.Written, KeyTable.HashOf(scratch.Written)) >= 0;
    }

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
}
