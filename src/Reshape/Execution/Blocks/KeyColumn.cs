using Reshape.Paths;
using Reshape.Values;

namespace Reshape.Execution;

/// <summary>Reads a key, which is one of the block's own columns.</summary>
internal sealed class KeyColumn(KeyStep step) : BlockColumn
{
    private static readonly Value[] Absent = new Value[RecordBlock.Capacity];

    private readonly BlockColumn _watched = Current.Then(new Route([step]).Read);
    private SlotCache _slots;

    /// <summary>The column that reads any path.</summary>
    public static BlockColumn Of(Route route)
    {
        if (!route.IsKeysAndIndexes || route.Steps is not [KeyStep first, .. var rest])
            return Current.Then(route.Read);
        var column = new KeyColumn(first);
        return rest.Length == 0 ? column : column.Then(new Route(rest).Read);
    }

    public override Value[] Evaluate(RecordBlock block, ReadOnlySpan<int> rows)
    {
        // A key that may be mistyped must be shown each object.
        if (step.Watch?.OnSearch is not null)
            return _watched.Evaluate(block, rows);
        var slot = _slots.Find(block.Layout, step.Key);
        return slot < 0 ? Absent : block.Columns[slot];
    }
}
