namespace Reshape.Execution;

/// <summary>A function of one record, which on an array runs on each item, at any depth of arrays.</summary>
internal class RecordStage(string name, Func<Value, Value> function) : ItemStage(name)
{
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
