using System.Runtime.CompilerServices;

namespace Reshape.Values;

/// <summary>
/// A sum of numbers as they are written, with no rounding until the end, so it is the same in any order and for any
/// number of threads. Integers and prices fit in the struct itself, which stays small since each group has one.
/// </summary>
internal struct ExactSum
{
    // Two totals of this many bits can be added, and any number of 64-bit integers after that, with no overflow.
    private const int MostBits = 124;

    // The sum is _digits / 10^_places, plus _rest.
    private Int128 _digits;
    private int _places;
    private bool _hasNonInteger;
    private WideSum? _rest;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(Value number)
    {
        if (number.IsInteger && _places == 0)
            _digits += number.Integer;
        else
            AddAny(number, isSquared: false);
    }

    public void AddSquareOf(Value number) => AddAny(number, isSquared: true);

    public void Add(in ExactSum other)
    {
        _hasNonInteger |= other._hasNonInteger;
        AddScaled(other._digits, other._places);
        if (other._rest is not null)
            Rest().Add(other._rest);
    }

    public readonly Value Result()
    {
        if (_rest is not null)
            return ToFraction().ToValue(isFromIntegers: !_hasNonInteger);
        return _hasNonInteger ? ScaledNumber.Round(_digits, -_places) : Arithmetic.Narrow(_digits);
    }

    /// <summary>The sum divided by a positive count, rounded once.</summary>
    public readonly Value Mean(long count)
    {
        if (!_hasNonInteger && _rest is null)
            return Arithmetic.Divide(Result(), count);
        var divisor = Math.BigMul(count, ScaledNumber.PowerOfTen(_places));
        if (_rest is null && divisor <= long.MaxValue)
            return DecimalArithmetic.Quotient(_digits, (long)divisor);
        return (ToFraction() / count).ToValue(isFromIntegers: !_hasNonInteger);
    }

    /// <summary>
    /// All that it knows, as integers: whether it has a non-integer, its digits and places, and any rest.
    /// </summary>
    public readonly Value Save()
    {
        Value[] scaled = [_hasNonInteger, SavedNumbers.Write(_digits), _places];
        return _rest is null ? [.. scaled] : [.. scaled, _rest.ToFraction().Save()];
    }

    public static ExactSum Restore(Value saved)
    {
        var places = SavedNumbers.Read<int>(saved[2]);
        if (places is < 0 or > ScaledNumber.MostPlaces)
            throw SavedNumbers.Damaged();

        var sum = new ExactSum { _hasNonInteger = saved[0].IsTruthy };
        sum.AddScaled(SavedNumbers.Read<Int128>(saved[1]), places);
        if (!saved[3].IsMissing)
            sum.Rest().Add(Fraction.Restore(saved[3]));
        return sum;
    }

    public readonly Fraction ToFraction()
    {
        var scaled = new Fraction(_digits, ScaledNumber.PowerOfTen(_places));
        return _rest is null ? scaled : scaled + _rest.ToFraction();
    }

    /// <summary>Multiplies by a power of ten, unless that would pass <see cref="MostBits"/>.</summary>
    private static bool TryShift(ref Int128 digits, int places)
    {
        var power = ScaledNumber.PowerOfTen(places);
        var bits = 128 - (int)Int128.LeadingZeroCount(Int128.Abs(digits));
        if (bits + long.Log2(power) >= MostBits)
            return false;
        digits *= power;
        return true;
    }

    private void AddAny(Value number, bool isSquared)
    {
        var isScaled = ScaledNumber.TryRead(number, out var scaled);
        var places = isSquared ? -2 * scaled.Exponent : -scaled.Exponent;
        if (isScaled && places is >= 0 and <= ScaledNumber.MostPlaces)
        {
            _hasNonInteger |= places > 0;
            AddScaled(isSquared ? Math.BigMul(scaled.Digits, scaled.Digits) : scaled.Digits, places);
            return;
        }

        var near = Numbers.ToDouble(number);
        if ((isScaled || Fraction.MayBeLongInteger(near)) && Fraction.TryRead(number, out var exact, out var isInteger))
        {
            _hasNonInteger |= !isInteger;
            Rest().Add(isSquared ? exact * exact : exact);
            return;
        }

        // Making a value of it refuses infinity, which is what a number such as 3e500 reads as.
        Value finite = near;
        _hasNonInteger = true;
        if (isSquared)
            Rest().AddSquareOf(finite.Double);
        else
            Rest().Add(finite.Double);
    }

    private void AddScaled(Int128 digits, int places)
    {
        var common = Math.Max(places, _places);
        if (!TryShift(ref _digits, common - _places))
        {
            Rest().Add(new Fraction(_digits, ScaledNumber.PowerOfTen(_places)));
            _digits = 0;
        }
        _places = common;

        if (TryShift(ref digits, common - places))
            _digits += digits;
        else
            Rest().Add(new Fraction(digits, ScaledNumber.PowerOfTen(places)));
    }

    private WideSum Rest() => _rest ??= new();
}
