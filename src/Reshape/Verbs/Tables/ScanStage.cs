using Reshape.Execution;

namespace Reshape.Verbs;

/// <summary>
/// <c>scan</c>: the running total after each item. With a key, each distinct key has a total of its own.
/// </summary>
internal sealed class ScanStage(Func<Value, Value, long, Value> step, Value start, ItemKey? key) : ItemStage("scan")
{
    public override bool IsStateless => false;

    protected override Sink CreateSink(Sink next) => new Run(this, step, start, key, next);

    private sealed class Run(Stage stage, Func<Value, Value, long, Value> step, Value start, ItemKey? key, Sink next)
        : Sink(stage, Copying.OnlyWhatIsHeld)
    {
        private readonly Dictionary<Value, Value> _totals = [];
        private long _index;

        protected override bool Accept(Value item)
        {
            var group = key is null ? Value.Null : key(item, _index).OrNull();
            var isKnown = _totals.TryGetValue(group, out var before);
            var total = Hold(step(isKnown ? before : start, item, _index++));
            _totals[isKnown ? group : Hold(group)] = total;
            return next.Add(total.OrNull());
        }
    }
}
