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

    protected override Fold CreateFold() => _createFold(this);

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

    /// <summary>The standard deviation of a sample. Its sums are exact, so subtracting them loses nothing.</summary>
    private sealed class Spread(StatisticStage stage) : OverNumbers(stage)
    {
        private ExactSum _sum;
        private ExactSum _squares;
        private long _count;

        public override void Merge(Fold later)
        {
            var other = (Spread)later;
            _sum.Add(other._sum);
            _squares.Add(other._squares);
            _count += other._count;
        }

        protected override void Include(Value number)
        {
            _sum.Add(number);
            _squares.AddSquareOf(number);
            _count++;
        }

        protected override Value Finish()
        {
            if (_count < 2)
                return Value.Null;
            var sum = _sum.ToFraction();
            var variance = (_squares.ToFraction() - (sum * sum / _count)) / (_count - 1);
            return variance.SquareRoot();
        }
    }
}
