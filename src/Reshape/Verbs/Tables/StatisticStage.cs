using System.Runtime.InteropServices;
using Reshape.Execution;
using Reshape.Paths;
using Reshape.Values;

namespace Reshape.Verbs;

/// <summary>
/// <c>median</c>, <c>percentile</c> and <c>stddev</c>. As <c>sum</c> does, they skip null, look into nested arrays, and
/// apply their key once to anything but an array.
/// </summary>
internal sealed class StatisticStage : FoldStage
{
    private readonly ItemKey _key;
    private readonly Route? _route;
    private readonly Func<StatisticStage, Fold> _createFold;

    private StatisticStage(string name, ItemKey key, Route? route, Func<StatisticStage, Fold> createFold)
        : base(name)
    {
        _key = key;
        _route = route;
        _createFold = createFold;
    }

    public static StatisticStage Percentile(string name, ItemKey key, Route? route, Value percent)
    {
        if (!percent.IsNumber || Numbers.Compare(percent, 0) < 0 || Numbers.Compare(percent, 100) > 0)
            throw Description.Needs(name, "a percentage from 0 to 100", percent);
        var share = Exactly(percent) / 100;
        return new(name, key, route, stage => new Ranking(stage, share));
    }

    public static StatisticStage Stddev(ItemKey key, Route? route) =>
        new("stddev", key, route, stage => new Spread(stage));

    public override Value Apply(Value subject)
    {
        if (subject.IsArray)
            return base.Apply(subject);
        var fold = Open(ItemSource.Memory);
        if (!subject.IsNullOrMissing)
            fold.Add(subject);
        return fold.Result();
    }

    /// <summary>A deviation needs three totals of each partition. A rank needs every number.</summary>
    public override Split? TrySplit()
    {
        if (Name == "stddev")
            return new(
                [With(_key, stage => new Spread(stage) { Saves = true }), Split.AsState],
                [With(_key, _ => new SpreadOfStates(this))]
            );
        return new([new MapStage(_key, _route) { Span = Span }], [With(BlockColumn.ItemItself, _createFold)]);
    }

    protected override Fold CreateFold() => _createFold(this);

    private StatisticStage With(ItemKey key, Func<StatisticStage, Fold> createFold) =>
        new(Name, key, key == _key ? _route : null, createFold) { Span = Span };

    private static Fraction Exactly(Value number) =>
        Fraction.TryRead(number, out var exact, out _) ? exact : Fraction.Of(Numbers.ToDouble(number));

    /// <summary>Includes each number that the key gives.</summary>
    private abstract class OverNumbers(StatisticStage stage) : Fold(stage, Copying.OnlyWhatIsHeld)
    {
        private long _index;

        protected sealed override bool Accept(Value item)
        {
            var value = stage._key(item, _index++);
            try
            {
                return IncludeAll(value);
            }
            catch (ReshapeDataException error)
                when (ErrorPlaces.TraceBack(error, stage._route, item, value, "the key").PassOn())
            {
                throw;
            }
        }

        protected abstract void Include(Value number);

        private bool IncludeAll(Value value)
        {
            if (value.IsArray)
                return FlattenStage.AddItems(value, IncludeAll);
            if (value.IsNumber)
                Include(value);
            else if (!value.IsNullOrMissing)
                throw Description.Needs(stage.Name, "numbers", value);
            return true;
        }
    }

    /// <summary>Finds the number that a share of the others lies below, between the two nearest if need be.</summary>
    private sealed class Ranking(StatisticStage stage, Fraction share) : OverNumbers(stage)
    {
        private readonly List<double> _numbers = [];

        // A double would lose digits of these, as it would of a time in nanoseconds.
        private readonly List<Value> _longIntegers = [];

        public override long Bytes => (sizeof(double) * (long)_numbers.Capacity) + (64L * _longIntegers.Count);

        public override void Merge(Fold later)
        {
            _numbers.AddRange(((Ranking)later)._numbers);
            _longIntegers.AddRange(((Ranking)later)._longIntegers);
        }

        protected override void Include(Value number)
        {
            // Making a value of it refuses infinity.
            Value near = Numbers.ToDouble(number);
            if (Math.Abs(near.Double) >= 1e15 && Fraction.TryRead(number, out _, out var isInteger) && isInteger)
                _longIntegers.Add(Hold(number));
            else
                _numbers.Add(near.Double);
        }

        protected override Value Finish()
        {
            var count = _numbers.Count + _longIntegers.Count;
            if (count == 0)
                return Value.Null;
            var position = share * (count - 1);
            var rank = (int)position.Truncate();
            var (low, high) = AtRanks(rank, Math.Min(rank + 1, count - 1));
            var between = Exactly(low) + ((Exactly(high) - Exactly(low)) * (position - rank));
            return between.ToValue(isFromIntegers: low.Form != Form.Double || high.Form != Form.Double);
        }

        private (Value Low, Value High) AtRanks(int low, int high)
        {
            if (_longIntegers.Count == 0)
            {
                CollectionsMarshal.AsSpan(_numbers).Sort();
                return (_numbers[low], _numbers[high]);
            }

            Value[] all = [.. _numbers.Select(number => (Value)number), .. _longIntegers];
            Array.Sort(all, Numbers.Compare);
            return (all[low], all[high]);
        }
    }

    private sealed class Spread(StatisticStage stage) : OverNumbers(stage)
    {
        private SpreadTotal _total;

        /// <summary>Whether it gives its state, and not the deviation.</summary>
        public bool Saves { get; init; }

        public override void Merge(Fold later) => _total.Merge(((Spread)later)._total);

        protected override void Include(Value number) => _total.Include(number);

        protected override Value Finish() => Saves ? _total.Save() : _total.Result();
    }

    private sealed class SpreadOfStates(Stage stage) : Fold(stage, Copying.OnlyWhatIsHeld)
    {
        private SpreadTotal _total;

        public override void Merge(Fold later) => _total.Merge(((SpreadOfStates)later)._total);

        protected override bool Accept(Value item)
        {
            _total.Merge(SpreadTotal.Restore(item));
            return true;
        }

        protected override Value Finish() => _total.Result();
    }
}
