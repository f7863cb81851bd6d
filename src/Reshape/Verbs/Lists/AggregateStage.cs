using Reshape.Execution;
using Reshape.Paths;
using Reshape.Values;

namespace Reshape.Verbs;

internal enum Aggregate
{
    Sum,
    Avg,
    Min,
    Max,
    Count,
    Some,
    Every,
}

/// <summary>The aggregates, which keep a running total and no items.</summary>
/// <param name="aggregate">Which one.</param>
/// <param name="key">What to take from each item, or null for the item itself.</param>
/// <param name="route">
/// The path that the key reads, if that is all it does, so that an error can be traced through it.
/// </param>
internal sealed class AggregateStage(Aggregate aggregate, ItemKey? key, Route? route = null)
    : FoldStage(Names[(int)aggregate])
{
    private static readonly string[] Names = ["sum", "avg", "min", "max", "count", "some", "every"];

    private readonly ItemKey? _key = key;
    private readonly Route? _route = route;

    public override Value Apply(Value subject)
    {
        if (subject.IsArray)
            return base.Apply(subject);
        var fold = Open(keeps: false);
        if (!subject.IsNullOrMissing)
            fold.Add(subject);
        return fold.Result();
    }

    public override Fold Open(bool keeps) =>
        aggregate switch
        {
            Aggregate.Sum or Aggregate.Avg => new Total(this, aggregate == Aggregate.Avg),
            Aggregate.Min or Aggregate.Max => new Extreme(this, aggregate == Aggregate.Min ? -1 : 1, keeps),
            Aggregate.Count when _key is null => new ItemCount(),
            _ => new Tally(this, aggregate),
        };

    private abstract class OverLeaves(AggregateStage stage) : Fold(stage)
    {
        private long _index;

        protected sealed override bool Accept(Value item)
        {
            var value = stage._key is { } key ? key(item, _index++) : item;
            return (value.IsInteger && Include(value)) || Spread(item, value);
        }

        protected abstract bool Include(Value leaf);

        private bool Spread(Value item, Value value)
        {
            try
            {
                return Flatten(value);
            }
            catch (ReshapeDataException error)
                when (ErrorPlaces.TraceBack(error, stage._route, item, value, "the key").PassOn())
            {
                throw;
            }
        }

        private bool Flatten(Value value) => value.IsArray ? FlattenStage.AddItems(value, Flatten) : Include(value);
    }

    private sealed class Total(AggregateStage stage, bool averages) : OverLeaves(stage)
    {
        private ExactSum _sum;
        private long _count;

        public override void Merge(Fold later)
        {
            _sum.Add(((Total)later)._sum);
            _count += ((Total)later)._count;
        }

        protected override bool Include(Value leaf)
        {
            if (leaf.IsNullOrMissing)
                return true;
            _sum.Add(leaf.IsNumber ? leaf : throw Description.Needs(Stage!.Name, "numbers", leaf));
            _count++;
            return true;
        }

        protected override Value Finish() =>
            !averages ? _sum.Result()
            : _count == 0 ? Value.Null
            : Arithmetic.Divide(_sum.Result(), _count);
    }

    private sealed class Extreme(AggregateStage stage, int direction, bool keeps) : OverLeaves(stage)
    {
        private Value _best;

        public override void Merge(Fold later) => Include(((Extreme)later)._best);

        protected override bool Include(Value leaf)
        {
            if (!leaf.IsNullOrMissing && (_best.IsMissing || Math.Sign(Ordering.Compare(leaf, _best)) == direction))
                _best = Hold(leaf, keeps);
            return true;
        }

        protected override Value Finish() => _best.OrNull();
    }

    private sealed class Tally(AggregateStage stage, Aggregate aggregate) : OverLeaves(stage)
    {
        private long _count;

        public override void Merge(Fold later) => _count += ((Tally)later)._count;

        protected override bool Include(Value leaf)
        {
            if (
                aggregate == Aggregate.Count
                    ? !leaf.IsNullOrMissing && !leaf.IsFalse
                    : leaf.IsTruthy == (aggregate == Aggregate.Some)
            )
                _count++;
            return true;
        }

        protected override Value Finish() =>
            aggregate == Aggregate.Count ? (Value)_count : (_count > 0) == (aggregate == Aggregate.Some);
    }

    private sealed class ItemCount() : Fold(null)
    {
        private long _count;

        public override void Merge(Fold later) => _count += ((ItemCount)later)._count;

        protected override bool Accept(Value item) => ++_count > 0;

        protected override Value Finish() => _count;
    }
}
