using Reshape.Values;

namespace Reshape.Execution;

/// <summary>An object whose keys are known, such as <c>{city, total: .a + .b}</c>.</summary>
/// <param name="layout">The keys.</param>
/// <param name="members">The value of each.</param>
/// <param name="build">Makes one object, of values that may be missing.</param>
internal sealed class ObjectColumn(KeyLayout layout, BlockColumn[] members, Func<Value[], Value> build) : BlockColumn
{
    private readonly RecordBlock _objects = new();
    private readonly Value[] _results = new Value[RecordBlock.Capacity];

    public override Value[] Evaluate(RecordBlock block, ReadOnlySpan<int> rows)
    {
        EvaluateMembers(block, rows);
        return Build(rows);
    }

    public override ColumnResult EvaluateLazily(RecordBlock block, ReadOnlySpan<int> rows)
    {
        EvaluateMembers(block, rows);
        return _objects.HasWholeRows(rows) ? new(Values: null, _objects) : new(Build(rows), Objects: null);
    }

    private void EvaluateMembers(RecordBlock block, ReadOnlySpan<int> rows)
    {
        _objects.StartFrom(block, layout);
        for (var slot = 0; slot < members.Length; slot++)
            _objects.Columns[slot] = members[slot].Evaluate(block, rows);
    }

    private Value[] Build(ReadOnlySpan<int> rows)
    {
        foreach (var row in rows)
            _results[row] = build(_objects.CellsOf(row));
        return _results;
    }
}
