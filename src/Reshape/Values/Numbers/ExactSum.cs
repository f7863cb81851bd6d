namespace Reshape.Values;

/// <summary>
/// A sum with no rounding until the end, so that it is the same in any order and for any number of threads.
/// Fractions are held as a few doubles that do not overlap, each carrying what the next one up had to round away
/// (Shewchuk's expansions).
/// </summary>
internal struct ExactSum
{
    // Numbers this large are summed apart, scaled down, so that no partial sum overflows in one order and not in
    // another.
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
            _integers += integer;
        else if (Math.Abs(near) < Huge)
            (_fractions ??= new()).Add(near);
        else
            (_huge ??= new()).Add(Math.ScaleB(((Value)near).Double, -HugeScale));
    }

    public void Add(in ExactSum other)
    {
        _integers += other._integers;
        foreach (var part in other._fractions is null ? [] : other._fractions.Parts)
            (_fractions ??= new()).Add(part);
        foreach (var part in other._huge is null ? [] : other._huge.Parts)
            (_huge ??= new()).Add(part);
    }

    public readonly Value Result()
    {
        if (_fractions is null && _huge is null)
            return Arithmetic.Narrow(_integers);
        var all = new Expansion();
        foreach (var part in _fractions is null ? [] : _fractions.Parts)
            all.Add(part);
        foreach (var part in _huge is null ? [] : _huge.Parts)
            all.Add(Math.ScaleB(part, HugeScale));
        for (var rest = _integers; rest != 0; rest -= (Int128)(double)rest)
            all.Add((double)rest);
        return all.Round();
    }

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
            double sum = 0,
                lost = 0;
            var below = _count;
            while (below > 0 && lost == 0)
                (sum, lost) = TwoSum(sum, _parts[--below]);
            // If what was lost is exactly half a unit, the parts below it break the tie.
            var isTie = sum + (2 * lost) - sum == 2 * lost;
            return below > 0 && isTie && (lost < 0) == (_parts[below - 1] < 0) ? sum + (2 * lost) : sum;
        }

        private static (double Sum, double Lost) TwoSum(double a, double b)
        {
            var sum = a + b;
            var fromB = sum - a;
            return (sum, a - (sum - fromB) + (b - fromB));
        }
    }
}
