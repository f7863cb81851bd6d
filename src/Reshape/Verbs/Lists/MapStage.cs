using Reshape.Execution;
using Reshape.Paths;
using Reshape.Values;

namespace Reshape.Verbs;

/// <summary><c>map</c> and <c>flatMap</c>.</summary>
/// <param name="key">What each item becomes.</param>
/// <param name="route">
/// The path that the key reads, if that is all it does, so that an error can be traced through it.
/// </param>
/// <param name="flattens">Whether an array gives its items, and null gives none.</param>
internal sealed class MapStage(ItemKey key, Route? route = null, bool flattens = false)
    : ItemStage(flattens ? "flatMap" : "map")
{
    protected override Sink CreateSink(Sink next) => new Run(this, key, flattens, next);

    private ReshapeException TraceItem(ReshapeException error, Value item, Value result) =>
        ErrorPlaces.TraceBack(error, route, item, result, Origin);

    private sealed class Run(MapStage stage, ItemKey key, bool flattens, Sink next)
        : Sink(stage, Copying.OnlyWhatIsHeld)
    {
        private long _index;
        private BlockColumn? _column;

        public override void AddBlock(RecordBlock block, ReadOnlySpan<int> rows)
        {
            if (flattens)
                base.AddBlock(block, rows);
            else
                next.AddResults((_column ??= BlockColumn.Of(key)).EvaluateLazily(block, rows), block, rows);
        }

        protected override bool Accept(Value item)
        {
            var result = Values.Origin.Derive(item, key(item, _index++));
            try
            {
                return flattens ? AddEach(result) : next.Add(result.OrNull());
            }
            catch (ReshapeDataException error) when (stage.TraceItem(error, item, result).PassOn())
            {
                throw;
            }
        }

        private bool AddEach(Value result)
        {
            if (result.IsNullOrMissing)
                return true;
            return result.IsArray ? FlattenStage.AddItems(result, next.Add) : next.Add(result);
        }
    }
}
