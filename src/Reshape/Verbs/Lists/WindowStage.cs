using Reshape.Execution;

namespace Reshape.Verbs;

/// <summary><c>skip</c> and <c>take</c>: the items from one index up to another.</summary>
internal sealed class WindowStage(string name, long from, long to) : ItemStage(name)
{
    public override long? ItemsWanted => to;

    public override bool IsStateless => false;

    public static WindowStage Skip(long count) => new("skip", count, long.MaxValue);

    public static WindowStage Take(long count) => new("take", 0, count);

    public override Split? TrySplit() => new([Take(to)], [this]);

    protected override Sink CreateSink(Sink next) => new Run(this, from, to, next);

    private sealed class Run(Stage stage, long from, long to, Sink next) : Sink(stage, Copying.OnlyWhatIsHeld)
    {
        private long _seen;

        protected override bool Accept(Value item)
        {
            if (_seen >= to)
                return false;

            var index = _seen++;
            if (index >= from && !next.Add(item))
                return false;
            return _seen < to;
        }
    }
}
