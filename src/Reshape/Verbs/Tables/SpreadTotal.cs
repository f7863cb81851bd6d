using Reshape.Values;

namespace Reshape.Verbs;

/// <summary>The standard deviation of a sample. Its sums are exact, so subtracting them loses nothing.</summary>
internal struct SpreadTotal
{
    private ExactSum _sum;
    private ExactSum _squares;
    private long _count;

    public static SpreadTotal Restore(Value saved) =>
        new()
        {
            _sum = ExactSum.Restore(saved[0]),
            _squares = ExactSum.Restore(saved[1]),
            _count = SavedNumbers.Read<long>(saved[2]),
        };

    public void Include(Value number)
    {
        _sum.Add(number);
        _squares.AddSquareOf(number);
        _count++;
    }

    public void Merge(in SpreadTotal later)
    {
        _sum.Add(later._sum);
        _squares.Add(later._squares);
        _count += later._count;
    }

    public readonly Value Save() => [_sum.Save(), _squares.Save(), _count];

    public readonly Value Result()
    {
        if (_count < 2)
            return Value.Null;
        var sum = _sum.ToFraction();
        var variance = (_squares.ToFraction() - (sum * sum / _count)) / (_count - 1);
        return variance.SquareRoot();
    }
}
