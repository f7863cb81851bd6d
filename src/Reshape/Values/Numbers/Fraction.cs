using System.Globalization;
using System.Numerics;

namespace Reshape.Values;

/// <summary>
/// An exact ratio of two integers of any size, for what <see cref="ScaledNumber"/> has no room for. It is not reduced,
/// and its denominator is positive.
/// </summary>
internal readonly struct Fraction(BigInteger numerator, BigInteger denominator)
{
    private const int IntegerBits = 128;
    private const int IntegerDigits = 39;
    private const int DoubleBits = 53;

    // The least double above zero is 2^-1074.
    private const int MostBinaryPlaces = 1074;

    private BigInteger Numerator => numerator;

    private BigInteger Denominator => denominator;

    public static implicit operator Fraction(long integer) => new(integer, 1);

    public static Fraction operator +(Fraction a, Fraction b)
    {
        if (a.Denominator < b.Denominator)
            return b + a;
        // Of two powers of ten, the larger serves for both, so a long sum does not grow.
        var (factor, rest) = BigInteger.DivRem(a.Denominator, b.Denominator);
        if (rest.IsZero)
            return new(a.Numerator + (b.Numerator * factor), a.Denominator);
        return new((a.Numerator * b.Denominator) + (b.Numerator * a.Denominator), a.Denominator * b.Denominator);
    }

    public static Fraction operator -(Fraction a, Fraction b) => a + new Fraction(-b.Numerator, b.Denominator);

    public static Fraction operator *(Fraction a, Fraction b) =>
        new(a.Numerator * b.Numerator, a.Denominator * b.Denominator);

    public static Fraction operator /(Fraction a, Fraction b) =>
        new(a.Numerator * b.Denominator * b.Numerator.Sign, a.Denominator * BigInteger.Abs(b.Numerator));

    public static Fraction operator %(Fraction a, Fraction b) =>
        new(a.Numerator * b.Denominator % (b.Numerator * a.Denominator), a.Denominator * b.Denominator);

    /// <summary>Reads a number that counts as it is written, and gives false for one that goes by doubles.</summary>
    public static bool TryRead(Value number, out Fraction fraction, out bool isInteger)
    {
        if (ScaledNumber.TryRead(number, out var scaled))
        {
            fraction = scaled.ToFraction();
            isInteger = scaled.IsInteger;
            return true;
        }

        fraction = 0;
        isInteger = false;
        if (number.Form != Form.NumberText || ExactNumber.Of(number).WholeDigits(IntegerDigits) is not { } digits)
            return false;
        var integer = BigInteger.Parse(digits, CultureInfo.InvariantCulture);
        fraction = new(integer, 1);
        isInteger = IsKeptExact(integer);
        return isInteger;
    }

    /// <summary>Whether a number with this nearest double could be an integer that is too long for 64 bits.</summary>
    public static bool MayBeLongInteger(double near) => Math.Abs(near) is > 9e18 and < 4e38;

    /// <summary>The binary value of a finite double, with no regard to how it prints.</summary>
    public static Fraction Of(double number)
    {
        if (number == 0)
            return 0;
        var exponent = Math.ILogB(number) - (DoubleBits - 1);
        return ((Fraction)(long)Math.ScaleB(number, -exponent)).TimesPowerOfTwo(exponent);
    }

    /// <summary>The nearest double to a ratio of integers. <typeparamref name="T"/> needs 56 bits to spare.</summary>
    public static double NearestDouble<T>(T top, T bottom)
        where T : IBinaryInteger<T>, ISignedNumber<T>
    {
        if (T.IsZero(top))
            return 0;
        var sign = T.IsNegative(top) == T.IsNegative(bottom) ? 1 : -1;
        top = T.Abs(top);
        bottom = T.Abs(bottom);

        // Divide to two or three bits more than a double keeps. The last of them also says whether anything was left.
        var longerBy = top.GetShortestBitLength() - bottom.GetShortestBitLength();
        var places = Math.Min(DoubleBits - longerBy, MostBinaryPlaces) + 2;
        var (quotient, rest) = places >= 0 ? T.DivRem(top << places, bottom) : T.DivRem(top, bottom << -places);
        var bits = long.CreateTruncating(quotient) | (T.IsZero(rest) ? 0L : 1L);

        var spare = bits >> (DoubleBits + 2) == 0 ? 2 : 3;
        var kept = bits >> spare;
        var dropped = bits - (kept << spare);
        var half = 1L << (spare - 1);
        if (dropped > half || (dropped == half && long.IsOddInteger(kept)))
            kept++;
        return sign * Math.ScaleB(kept, spare - places);
    }

    public static Fraction Restore(Value saved)
    {
        var bottom = SavedNumbers.Read<BigInteger>(saved[1]);
        return bottom > 0 ? new(SavedNumbers.Read<BigInteger>(saved[0]), bottom) : throw SavedNumbers.Damaged();
    }

    public Value Save() => [SavedNumbers.Write(numerator), SavedNumbers.Write(denominator)];

    public Fraction Pow(int exponent) =>
        new(BigInteger.Pow(numerator, exponent), BigInteger.Pow(denominator, exponent));

    public Fraction TimesPowerOfTwo(int power) =>
        power >= 0 ? new(numerator << power, denominator) : new(numerator, denominator << -power);

    /// <summary>The whole part, which must fit in 64 bits.</summary>
    public long Truncate() => (long)(numerator / denominator);

    /// <summary>The nearest double. What was worked out from integers alone stays exact if it is an integer.</summary>
    public Value ToValue(bool isFromIntegers)
    {
        if (isFromIntegers)
        {
            var (whole, rest) = BigInteger.DivRem(numerator, denominator);
            if (rest.IsZero && IsKeptExact(whole))
                return NumberText.Keep(whole.ToString(CultureInfo.InvariantCulture));
        }
        return NearestDouble(numerator, denominator);
    }

    /// <summary>The root of a number that is not negative, even if its square is out of a double's range.</summary>
    public double SquareRoot()
    {
        var power = (int)(numerator.GetBitLength() - denominator.GetBitLength()) / 2;
        var nearOne = TimesPowerOfTwo(-2 * power);
        return Math.ScaleB(Math.Sqrt(NearestDouble(nearOne.Numerator, nearOne.Denominator)), power);
    }

    private static bool IsKeptExact(BigInteger integer) => BigInteger.Abs(integer).GetBitLength() <= IntegerBits;
}
