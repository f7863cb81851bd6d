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

    public override bool GivesRows => true;

    public override Rows ToRows(int threads) => _rows.Sort(threads);

    public override void Merge(Fold later) => _rows.TakeAll(((PackedSort)later)._rows);

    public override bool TryClear() => _rows.Count == 0;

    protected override bool Accept(Value item)
    {
        _key.Clear();
        foreach (var key in keys)
        {
            var start = _key.Written.Length;
            Encoder.Write(_key, key.Key(item, _index));
            if (key.IsDescending)
                KeyEncoder.Invert(_key.WrittenSince(start));
        }
        _index++;
        _rows.Add(_key.Written, item);
        return true;
    }

    protected override Value Finish() => ToRows(threads: 1).ToList();
}
