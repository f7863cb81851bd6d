using System.Globalization;
using Reshape.Values;

namespace Reshape.Verbs;

/// <summary>
/// Number functions. Rounding goes by the digits that are written, so 1.005 rounds up and a long id keeps all of
/// them.
/// </summary>
internal static class NumberVerbs
{
    public static Value Round(Value number, int places, MidpointRounding mode)
    {
        if (number.IsInteger && places >= 0)
            return number;

        // For a short number, a double rounds to the same whole number as the digits do, and is faster.
        if (
            places == 0
            && Numbers.IsShort(number)
            && Math.Abs(Numbers.ToDouble(number)) < DecimalArithmetic.LeastInexact
        )
            return (long)Math.Round(Numbers.ToDouble(number), mode);
        var digits = ExactNumber.Of(number).Round(places, mode).ToString();

        // A fraction that is rounded to some places is no integer, even if those are all 0. TOML tells the two apart.
        var isFloat = places > 0 && DecimalArithmetic.IsFloat(number);
        if (isFloat && long.TryParse(digits, CultureInfo.InvariantCulture, out var whole))
            return DecimalArithmetic.AsFloat(whole);
        return NumberText.Keep(digits);
    }

    public static Value Abs(Value number) => Numbers.Compare(number, 0) < 0 ? Arithmetic.Negate(number) : number;

    public static Value Sqrt(Value number)
    {
        var x = Numbers.ToDouble(number);
        return x >= 0 ? Math.Sqrt(x) : throw Description.Needs("sqrt", "a number that is not negative", number);
    }

    /// <summary>
    /// A whole power is worked out as a product is: exact for integers while it fits in 128 bits, and else rounded
    /// once. Any other goes by doubles.
    /// </summary>
    public static Value Pow(Value number, Value power)
    {
        var approximate = Math.Pow(Numbers.ToDouble(number), Numbers.ToDouble(power));
        if (!Arithmetic.IsExactInteger(power, out var exponent) || exponent is < 0 or > 128)
            return approximate;
        if (Math.Abs(approximate) > 4e38)
            return approximate;
        if (exponent == 2)
            return Arithmetic.Multiply(number, number);
        if (!Fraction.TryRead(number, out var factor, out var isInteger))
            return approximate;
        return factor.Pow((int)exponent).ToValue(isInteger);
    }

    /// <summary><c>number()</c> and unary plus.</summary>
    public static Value ToNumber(Value value)
    {
        if (value.IsNumber || value.IsNullOrMissing)
            return value;
        if (value.IsString && NumberText.ParseLoosely(value.AsString()) is { IsMissing: false } number)
            return number;
        throw new ReshapeDataException($"{Description.Of(value)} is not a number");
    }
}
