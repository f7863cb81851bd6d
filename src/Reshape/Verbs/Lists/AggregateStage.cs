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
        var fold = Open(ItemSource.Memory);
        if (!subject.IsNullOrMissing)
            fold.Add(subject);
        return fold.Result();
    }

    protected override Fold CreateFold() =>
        aggregate switch
        {
            Aggregate.Sum or Aggregate.Avg => new Total(this, aggregate == Aggregate.Avg),
            Aggregate.Min or Aggregate.Max => new Extreme(this, aggregate == Aggregate.Min ? -1 : 1),
            Aggregate.Count when _key is null => new ItemCount(),
            _ => new Tally(this, aggregate),
        };

    /// <summary>
    /// Includes what the key gives for each item, or if that is an array, each value in it at any depth.
    /// </summary>
    private abstract class OverLeaves(AggregateStage stage) : Fold(stage, Copying.OnlyWhatIsHeld)
    {
        private long _index;

        protected sealed override bool Accept(Value item)
        {
            var value = stage._key is { } key ? key(item, _index++) : item;

            // An integer cannot fail, so the commonest case skips the tracing of errors.
            return value.IsInteger ? Include(value) : IncludeAny(item, value);
        }

        protected abstract bool Include(Value leaf);

        private bool IncludeAny(Value item, Value value)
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
            if (!leaf.IsNumber)
                throw Description.Needs(Stage!.Name, "numbers", leaf);
            _sum.Add(leaf);
            _count++;
            return true;
        }

        protected override Value Finish()
        {
            if (!averages)
                return _sum.Result();
            return _count == 0 ? Value.Null : Arithmetic.Divide(_sum.Result(), _count);
        }
    }

    /// <summary>
    /// The least value if the direction is -1, and the greatest if it is 1. Of equal ones, the first stays.
    /// </summary>
    private sealed class Extreme(AggregateStage stage, int direction) : OverLeaves(stage)
    {
        private Value _best;

        public override void Merge(Fold later) => Include(((Extreme)later)._best);

        protected override bool Include(Value leaf)
        {
            if (leaf.IsNullOrMissing)
                return true;
            if (_best.IsMissing || Math.Sign(Ordering.Compare(leaf, _best)) == direction)
                _best = Hold(leaf);
            return true;
        }

        protected override Value Finish() => _best.OrNull();
    }

    /// <summary>Counts the values that decide <c>count(key)</c>, <c>some</c> or <c>every</c>.</summary>
    private sealed class Tally(AggregateStage stage, Aggregate aggregate) : OverLeaves(stage)
    {
        private long _count;

        public override void Merge(Fold later) => _count += ((Tally)later)._count;

        protected override bool Include(Value leaf)
        {
            var counts = aggregate switch
            {
                Aggregate.Some => leaf.IsTruthy,
                Aggregate.Every => !leaf.IsTruthy,
                _ => !leaf.IsNullOrMissing && !leaf.IsFalse,
            };
            if (counts)
                _count++;
            return true;
        }

        protected override Value Finish() =>
            aggregate switch
            {
                Aggregate.Some => (Value)(_count > 0),
                Aggregate.Every => (Value)(_count == 0),
                _ => (Value)_count,
            };
    }

    private sealed class ItemCount() : Fold(null, Copying.OnlyWhatIsHeld)
    {
        private long _count;

        public override void Merge(Fold later) => _count += ((ItemCount)later)._count;

        protected override bool Accept(Value item)
        {
            _count++;
            return true;
        }

        protected override Value Finish() => _count;
    }
}
