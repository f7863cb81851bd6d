using Reshape.Values;

namespace Reshape.Verbs;

/// <summary>
/// Number functions. Rounding goes by the digits that are written, so that 1.005 rounds up and a long id keeps all of
/// them.
/// </summary>
internal static class NumberVerbs
{
    public static Value Round(Value number, int places, MidpointRounding mode)
    {
        if (number.IsInteger && places >= 0)
            return number;
        if (places == 0 && Numbers.IsShort(number) && Math.Abs(Numbers.ToDouble(number)) < 1e15)
            return (long)Math.Round(Numbers.ToDouble(number), mode);
        return NumberText.Keep(ExactNumber.Of(number).Round(places, mode).ToString());
    }

    public static Value Abs(Value number) => Numbers.Compare(number, 0) < 0 ? Arithmetic.Negate(number) : number;

    public static Value Sqrt(Value number) =>
        Numbers.ToDouble(number) is >= 0 and var x
            ? Math.Sqrt(x)
            : throw Description.Needs("sqrt", "a number that is not negative", number);

    public static Value Pow(Value number, Value power)
    {
        var near = Math.Pow(Numbers.ToDouble(number), Numbers.ToDouble(power));
        if (
            !Arithmetic.IsExactInteger(number, out var x)
            || !Arithmetic.IsExactInteger(power, out var n)
            || n is < 0 or > 64
            || Math.Abs(near) > 1e19
        )
            return near;
        Int128 result = 1;
        for (; n > 0; n--)
            result *= x;
        return Arithmetic.Narrow(result);
    }

    /// <summary><c>number()</c> and unary plus.</summary>
    public static Value ToNumber(Value value) =>
        value.IsNumber || value.IsNullOrMissing ? value
        : value.IsString && NumberText.ParseLoosely(value.AsString()) is { IsMissing: false } number ? number
        : throw new ReshapeDataException($"{Description.Of(value)} is not a number");
}
