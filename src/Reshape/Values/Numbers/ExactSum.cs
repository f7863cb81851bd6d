namespace Reshape.Values;

/// <summary>
/// A sum with no rounding until the end, so it is the same in any order and for any number of threads.
/// Fractions are held as a few doubles that do not overlap, each carrying what the next one up had to round away
/// (Shewchuk's expansions).
/// </summary>
internal struct ExactSum
{
    // Numbers this large are scaled down and summed apart. Otherwise a partial sum could overflow in one order of
    // adding but not in another.
    private const double Huge = 1e270;
    private const int HugeScale = 200;

    private Int128 _integers;
    private Expansion? _fractions;
    private Expansion? _huge;

    public void Add(Value number)
    {
        if (number.IsInteger)
        {
            _integers += number.Integer;
            return;
        }

        var near = Numbers.ToDouble(number);
        if (double.IsInteger(near) && Arithmetic.IsExactInteger(number, out var integer))
        {
            _integers += integer;
        }
        else if (Math.Abs(near) < Huge)
        {
            _fractions ??= new();
            _fractions.Add(near);
        }
        else
        {
            _huge ??= new();
            // Making a value of it refuses infinity, which is what a number such as 3e500 reads as.
            Value finite = near;
            _huge.Add(Math.ScaleB(finite.Double, -HugeScale));
        }
    }

    public void Add(in ExactSum other)
    {
        _integers += other._integers;
        foreach (var part in PartsOf(other._fractions))
        {
            _fractions ??= new();
            _fractions.Add(part);
        }

        foreach (var part in PartsOf(other._huge))
        {
            _huge ??= new();
            _huge.Add(part);
        }
    }

    public readonly Value Result()
    {
        if (_fractions is null && _huge is null)
            return Arithmetic.Narrow(_integers);
        var all = new Expansion();
        foreach (var part in PartsOf(_fractions))
            all.Add(part);
        foreach (var part in PartsOf(_huge))
            all.Add(Math.ScaleB(part, HugeScale));
        // One double may not hold all of the integers, so each turn adds what the last one rounded away.
        for (var rest = _integers; rest != 0; rest -= (Int128)(double)rest)
            all.Add((double)rest);
        return all.Round();
    }

    private static ReadOnlySpan<double> PartsOf(Expansion? expansion) => expansion is null ? [] : expansion.Parts;

    /// <summary>An exact sum of doubles, held as parts whose bits do not overlap.</summary>
    private sealed class Expansion
    {
        private double[] _parts = new double[3];
        private int _count;

        /// <summary>From the smallest to the largest.</summary>
        public ReadOnlySpan<double> Parts => _parts.AsSpan(0, _count);

        public void Add(double x)
        {
            var kept = 0;
            foreach (var part in Parts)
            {
                (x, var lost) = TwoSum(x, part);
                if (lost != 0)
                    _parts[kept++] = lost;
            }

            if (kept == _parts.Length)
                Array.Resize(ref _parts, kept * 2);
            _parts[kept] = x;
            _count = kept + 1;
        }

        /// <summary>The nearest double to the exact sum.</summary>
        public double Round()
        {
            double sum = 0;
            double lost = 0;
            var partsLeft = _count;
            while (partsLeft > 0 && lost == 0)
            {
                partsLeft--;
                (sum, lost) = TwoSum(sum, _parts[partsLeft]);
            }

            if (partsLeft == 0)
                return sum;
            // If what was lost is exactly half a unit in the last place, the smaller parts break the tie.
            var isTie = sum + (2 * lost) - sum == 2 * lost;
            var restLeansSameWay = (lost < 0) == (_parts[partsLeft - 1] < 0);
            return isTie && restLeansSameWay ? sum + (2 * lost) : sum;
        }

        /// <summary>The rounded sum, and exactly what the rounding lost.</summary>
        private static (double Sum, double Lost) TwoSum(double a, double b)
        {
            var sum = a + b;
            var fromB = sum - a;
            return (sum, a - (sum - fromB) + (b - fromB));
        }
    }
}
