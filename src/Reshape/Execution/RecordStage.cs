using Reshape.Values;

namespace Reshape.Execution;

/// <summary>A function of one record, which on an array runs on each item, at any depth of arrays.</summary>
internal class RecordStage(string name, Func<Value, Value> function) : ItemStage(name)
{
    /// <summary>Makes the same function as a column, if there is a faster one than a call for each record.</summary>
    public Func<BlockColumn>? CreateColumn { get; init; }

    public override Value Apply(Value subject) => subject.IsArray ? ApplyToItems(subject) : function(subject);

    protected override Sink CreateSink(Sink next) => new Run(this, next);

    // An edit leaves things where they were.
    public override ReshapeException TraceBack(ReshapeException error, Value input, Value output) => error;

    private Value ApplyToItems(Value array)
    {
        StackGuard.Check();
        return Chain.Fuse([this], array);
    }

    private sealed class Run(RecordStage stage, Sink next) : Sink(stage, Copying.OnlyWhatIsHeld)
    {
        private BlockColumn? _column;

        public override void AddBlock(RecordBlock block, ReadOnlySpan<int> rows)
        {
            _column ??= stage.CreateColumn?.Invoke();
            if (_column is null)
                base.AddBlock(block, rows);
            else
                next.AddResults(_column.EvaluateLazily(block, rows), block, rows);
        }

        protected override bool Accept(Value item)
        {
            var result = stage.Apply(item).OrNull();
            try
            {
                return next.Add(result);
            }
            catch (ReshapeDataException error) when (stage.TraceBack(error, item, result).PassOn())
            {
                throw;
            }
        }
    }
}
