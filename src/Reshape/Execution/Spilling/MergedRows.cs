using Reshape.Values;

namespace Reshape.Execution;

/// <summary>Sorted rows that come back from files, a stretch at a time.</summary>
internal sealed class MergedRows : SortedRows
{
    private const int LongestStretch = 8 << 20;

    private readonly RunMerge _merge;
    private readonly MemoryShare _memory;
    private readonly int _stretchBytes;
    private long _read;

    public MergedRows(RunMerge merge, ValuePacker packer, MemoryShare memory)
        : base(new RowSlabs(BufferUse.Reused), packer)
    {
        _merge = merge;
        _memory = memory;
        _stretchBytes = memory.BufferBytes(parts: 16, LongestStretch);
        MoveOn();
    }

    public override bool HasMore => _read < _merge.Length;

    public override bool MoveOn()
    {
        Cancellation.Check();
        Slabs.Clear();
        for (var end = _read + _stretchBytes; _read < end && _merge.MoveNext(); _read += _merge.Row.Length)
            Slabs.Store(_merge.Row, count: 1);

        List(threads: 1);
        _memory.Space.ReportMerge(_read, _merge.Length);
        return Count > 0;
    }
}
