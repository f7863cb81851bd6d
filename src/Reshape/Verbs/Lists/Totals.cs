using Reshape.Values;

namespace Reshape.Verbs;

/// <summary>
/// The running total of one aggregate. It is a struct, so the totals of many groups are one array, and each kind gets
/// code of its own with no virtual calls.
/// </summary>
internal interface ITotal<TSelf>
    where TSelf : struct, ITotal<TSelf>
{
    /// <summary>Whether it looks at what is inside an array, and not at the array itself.</summary>
    static virtual bool Flattens => true;

    /// <summary>About how much memory it holds outside itself.</summary>
    long HeldBytes { get; }

    /// <summary>Takes in a value.</summary>
    /// <param name="value">The value.</param>
    /// <param name="mustCopy">Whether the value comes from a stream, and so must be copied if it is kept.</param>
    void Include(Value value, bool mustCopy);

    /// <summary>Takes in the total of the values that came next.</summary>
    void Merge(in TSelf later);

    Value Result();
}

/// <summary><c>sum</c>.</summary>
internal struct SumTotal : ISavedTotal<SumTotal>
{
    private ExactSum _sum;

    public readonly long HeldBytes => 0;

    public void Include(Value value, bool mustCopy)
    {
        if (value.IsNumber)
            _sum.Add(value);
        else if (!value.IsNullOrMissing)
            throw Description.Needs("sum", "numbers", value);
    }

    public void Merge(in SumTotal later) => _sum.Add(later._sum);

    public readonly Value Result() => _sum.Result();

    public readonly Value Save() => _sum.Save();

    public static SumTotal Restore(Value saved) => new() { _sum = ExactSum.Restore(saved) };
}

/// <summary><c>avg</c>.</summary>
internal struct MeanTotal : ISavedTotal<MeanTotal>
{
    private ExactSum _sum;
    private long _count;

    public readonly long HeldBytes => 0;

    public void Include(Value value, bool mustCopy)
    {
        if (value.IsNumber)
        {
            _sum.Add(value);
            _count++;
        }
        else if (!value.IsNullOrMissing)
        {
            throw Description.Needs("avg", "numbers", value);
        }
    }

    public void Merge(in MeanTotal later)
    {
        _sum.Add(later._sum);
        _count += later._count;
    }

    public readonly Value Result() => _count == 0 ? Value.Null : _sum.Mean(_count);

    public readonly Value Save() => [_sum.Save(), _count];

    public static MeanTotal Restore(Value saved) =>
        new() { _sum = ExactSum.Restore(saved[0]), _count = SavedNumbers.Read<long>(saved[1]) };
}

/// <summary><c>min</c>. Of equal values, the first stays.</summary>
internal struct LeastTotal : ITotal<LeastTotal>
{
    private Value _least;

    public readonly long HeldBytes => _least.IsInteger ? 0 : BufferSafety.SizeOfCopy(_least);

    public void Include(Value value, bool mustCopy)
    {
        if (!value.IsNullOrMissing && (_least.IsMissing || Ordering.Compare(value, _least) < 0))
            _least = mustCopy ? BufferSafety.Keep(value) : value;
    }

    public void Merge(in LeastTotal later) => Include(later._least, mustCopy: false);

    public readonly Value Result() => _least.OrNull();
}

/// <summary><c>max</c>. Of equal values, the first stays.</summary>
internal struct GreatestTotal : ITotal<GreatestTotal>
{
    private Value _greatest;

    public readonly long HeldBytes => _greatest.IsInteger ? 0 : BufferSafety.SizeOfCopy(_greatest);

    public void Include(Value value, bool mustCopy)
    {
        if (!value.IsNullOrMissing && (_greatest.IsMissing || Ordering.Compare(value, _greatest) > 0))
            _greatest = mustCopy ? BufferSafety.Keep(value) : value;
    }

    public void Merge(in GreatestTotal later) => Include(later._greatest, mustCopy: false);

    public readonly Value Result() => _greatest.OrNull();
}

/// <summary><c>count()</c>: every item.</summary>
internal struct ItemCount : ITotal<ItemCount>
{
    private long _count;

    public readonly long HeldBytes => 0;

    public static bool Flattens => false;

    public void Include(Value value, bool mustCopy) => _count++;

    public void Merge(in ItemCount later) => _count += later._count;

    public readonly Value Result() => _count;
}

/// <summary><c>count(key)</c>: the values that are neither null nor false.</summary>
internal struct ValueCount : ITotal<ValueCount>
{
    private long _count;

    public readonly long HeldBytes => 0;

    public void Include(Value value, bool mustCopy)
    {
        if (!value.IsNullOrMissing && !value.IsFalse)
            _count++;
    }

    public void Merge(in ValueCount later) => _count += later._count;

    public readonly Value Result() => _count;
}

/// <summary><c>some</c>.</summary>
internal struct SomeTotal : ITotal<SomeTotal>
{
    private bool _hasTruthy;

    public readonly long HeldBytes => 0;

    public void Include(Value value, bool mustCopy) => _hasTruthy |= value.IsTruthy;

    public void Merge(in SomeTotal later) => _hasTruthy |= later._hasTruthy;

    public readonly Value Result() => _hasTruthy;
}

/// <summary><c>every</c>.</summary>
internal struct EveryTotal : ITotal<EveryTotal>
{
    private bool _hasFalsy;

    public readonly long HeldBytes => 0;

    public void Include(Value value, bool mustCopy) => _hasFalsy |= !value.IsTruthy;

    public void Merge(in EveryTotal later) => _hasFalsy |= later._hasFalsy;

    public readonly Value Result() => !_hasFalsy;
}
