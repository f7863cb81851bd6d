namespace Reshape.Values;

/// <summary>
/// The part of an <see cref="ExactSum"/> that does not fit in a scaled integer. Doubles are held as a few doubles that
/// do not overlap, each carrying what the next one up had to round away (Shewchuk's expansions).
/// </summary>
internal sealed class WideSum
{
    // Larger numbers are summed apart, or a partial sum could overflow in one order of adding but not in another.
    private const double Huge = 1e270;

    private Fraction _decimals = 0;
    private Fraction _extremeDoubles = 0;
    private double[] _parts = new double[3];
    private int _count;

    /// <summary>From the smallest to the largest.</summary>
    private ReadOnlySpan<double> Parts => _parts.AsSpan(0, _count);

    public void Add(Fraction decimalNumber) => _decimals += decimalNumber;

    public void Add(double number)
    {
        if (Math.Abs(number) < Huge)
            AddPart(number);
        else
            _extremeDoubles += Fraction.Of(number);
    }

    public void AddSquareOf(double number)
    {
        if (Math.Abs(number) is < 1e-100 or > 1e100)
        {
            _extremeDoubles += Fraction.Of(number) * Fraction.Of(number);
            return;
        }

        // A fused multiply-add gives exactly what the square lost in rounding.
        var square = number * number;
        AddPart(square);
        AddPart(Math.FusedMultiplyAdd(number, number, -square));
    }

    public void Add(WideSum other)
    {
        _decimals += other._decimals;
        _extremeDoubles += other._extremeDoubles;
        foreach (var part in other.Parts)
            AddPart(part);
    }

    public Fraction ToFraction()
    {
        var doubles = _extremeDoubles;
        foreach (var part in Parts)
            doubles += Fraction.Of(part);
        return doubles + _decimals;
    }

    /// <summary>The rounded sum, and exactly what the rounding lost.</summary>
    private static (double Sum, double Lost) TwoSum(double a, double b)
    {
        var sum = a + b;
        var fromB = sum - a;
        return (sum, a - (sum - fromB) + (b - fromB));
    }

    private void AddPart(double x)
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
}
