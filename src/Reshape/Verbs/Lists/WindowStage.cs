using Reshape.Execution;

namespace Reshape.Verbs;

/// <summary><c>skip</c> and <c>take</c>: the items from one index up to another.</summary>
internal sealed class WindowStage(string name, long from, long to) : ItemStage(name)
{
    public override long? ItemsWanted => to;

    public override bool IsStateless => false;

    public static WindowStage Skip(long count) => new("skip", count, long.MaxValue);

    public static WindowStage Take(long count) => new("take", 0, count);

    public override Sink Open(Sink next, bool keeps) => new Run(this, from, to, next);

    private sealed class Run(Stage stage, long from, long to, Sink next) : Sink(stage)
    {
        private long _seen;

        protected override bool Accept(Value item) => _seen < to && (_seen++ < from || next.Add(item)) && _seen < to;
    }
}
