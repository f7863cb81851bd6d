using Reshape.Values;

namespace Reshape.Execution;

/// <summary>What a key's delegate belongs to, if it can also work on a block at a time.</summary>
internal interface IHasColumn
{
    BlockColumn CreateColumn();
}

/// <summary>What a column gave: a value for each row, or else a block whose rows are those values.</summary>
internal readonly record struct ColumnResult(Value[]? Values, RecordBlock? Objects);

/// <summary>
/// An expression that is worked out for the rows of a <see cref="RecordBlock"/> at once. It has an array for its
/// results, so each thread needs its own.
/// </summary>
/// <remarks>
/// It may throw anything, in any order of rows, and need not say where. Blocks are used only ahead of a thread's turn,
/// and work that fails there is done again a record at a time.
/// </remarks>
internal abstract class BlockColumn
{
    /// <summary>The record itself.</summary>
    public static BlockColumn Current { get; } = new CurrentColumn();

    /// <summary>The key that gives the item itself.</summary>
    public static ItemKey ItemItself { get; } = (item, _) => item;

    /// <summary>The column for a key that does not read the index.</summary>
    public static BlockColumn Of(ItemKey key)
    {
        if (key == ItemItself)
            return Current;
        return key.Target is IHasColumn code ? code.CreateColumn() : Current.Then(item => key(item, 0));
    }

    public static BlockColumn Of(Value constant) => new ConstantColumn(constant);

    /// <summary>Gives the results by row. They must not be changed, and are good until the next call.</summary>
    public abstract Value[] Evaluate(RecordBlock block, ReadOnlySpan<int> rows);

    /// <summary>As <see cref="Evaluate"/>, but objects with the same keys may be left unbuilt.</summary>
    public virtual ColumnResult EvaluateLazily(RecordBlock block, ReadOnlySpan<int> rows) =>
        new(Evaluate(block, rows), Objects: null);

    /// <summary>The column that applies a function to each result of this one.</summary>
    public BlockColumn Then(Func<Value, Value> function) => new FunctionColumn(this, function);

    private sealed class CurrentColumn : BlockColumn
    {
        public override Value[] Evaluate(RecordBlock block, ReadOnlySpan<int> rows) => block.Records(rows);

        public override ColumnResult EvaluateLazily(RecordBlock block, ReadOnlySpan<int> rows) =>
            new(Values: null, block);
    }

    private sealed class ConstantColumn(Value constant) : BlockColumn
    {
        private readonly Value[] _results = [.. Enumerable.Repeat(constant, RecordBlock.Capacity)];

        public override Value[] Evaluate(RecordBlock block, ReadOnlySpan<int> rows) => _results;
    }

    private sealed class FunctionColumn(BlockColumn input, Func<Value, Value> function) : BlockColumn
    {
        private readonly Value[] _results = new Value[RecordBlock.Capacity];

        public override Value[] Evaluate(RecordBlock block, ReadOnlySpan<int> rows)
        {
            var values = input.Evaluate(block, rows);
            var results = _results;
            var budget = default(BlockBudget);
            foreach (var row in rows)
                budget.Spend(function(values[row])).StoreIn(ref results[row]);
            return results;
        }
    }
}
