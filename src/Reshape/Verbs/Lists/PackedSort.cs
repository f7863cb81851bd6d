using Reshape.Execution;
using Reshape.Values;
using Reshape.Values.Json;

namespace Reshape.Verbs;

/// <summary>A sort of a stream. Each item is packed into bytes, behind bytes that stand for all of its keys.</summary>
internal sealed class PackedSort(Stage stage, SortKey[] keys) : Fold(stage, Copying.OnlyWhatIsHeld)
{
    private static readonly KeyEncoder Encoder = new(isForSorting: true);

    private readonly KeyedRows _rows = new();
    private readonly ByteOutput _key = new(64);
    private long _index;
    private BlockColumn[]? _columns;

    public override bool GivesRows => true;

    public override long Bytes => _rows.Bytes;

    public override void LimitMemory(MemoryShare memory) => _rows.Memory = memory;

    public override Rows ToRows(int threads) => _rows.Sort(threads);

    public override void Merge(Fold later) => _rows.TakeAll(((PackedSort)later)._rows);

    public override bool TryClear() => _rows.IsEmpty;

    public override void AddBlock(RecordBlock block, ReadOnlySpan<int> rows)
    {
        _columns ??= Array.ConvertAll(keys, key => BlockColumn.Of(key.Key));
        var cells = new Value[keys.Length][];
        for (var k = 0; k < keys.Length; k++)
            cells[k] = _columns[k].Evaluate(block, rows);

        foreach (var row in rows)
        {
            _key.Clear();
            for (var k = 0; k < keys.Length; k++)
                Encode(cells[k][row], keys[k].IsDescending);
            _rows.Add(_key.Written, block.RecordToCopy(row));
        }
    }

    protected override bool Accept(Value item)
    {
        _key.Clear();
        foreach (var key in keys)
            Encode(key.Key(item, _index), key.IsDescending);
        _index++;
        _rows.Add(_key.Written, item);
        return true;
    }

    protected override Value Finish() => ToRows(threads: 1).ToList();

    private void Encode(Value key, bool isDescending)
    {
        var start = _key.Length;
        Encoder.Write(_key, key);
        if (isDescending)
            KeyEncoder.Invert(_key.WrittenSince(start));
    }
}
