namespace Reshape.Values;

/// <summary>
/// Arithmetic on two numbers as they are written, rounded once: <c>19.90 * 3</c> is 59.7. It tries scaled integers,
/// then fractions. A number with a fraction and more than 15 digits was most likely a double, and goes as one.
/// </summary>
internal static class DecimalArithmetic
{
    /// <summary>From here on, a double may be whole only because it has run out of digits.</summary>
    public const long LeastInexact = 1_000_000_000_000_000;

    /// <summary>Applies one of <c>+ - * / %</c>. A divisor must not be zero.</summary>
    public static Value Apply(char symbol, Value a, Value b)
    {
        var result = Compute(symbol, a, b);

        // 2.0 * 2 is a float. Only an edit of TOML shows that, so work on JSON is spared the look.
        var isWholeFloat = OriginText.AnyExists && result.IsInteger && (IsFloat(a) || IsFloat(b));
        return isWholeFloat ? AsFloat(result.Integer) : result;
    }

    /// <summary>Whether a number is no integer by its type or its spelling, though it may be whole.</summary>
    public static bool IsFloat(Value number) =>
        OriginText.IsDouble(number) || (number.Form == Form.NumberText && number.Bytes.ContainsAny(".eE"u8));

    /// <summary>A whole number as a double, unless arithmetic on that would no longer be exact.</summary>
    public static Value AsFloat(long whole) =>
        whole is > -LeastInexact and < LeastInexact ? (Value)(double)whole : (Value)whole;

    /// <summary>The nearest double to a ratio. The divisor must fit in 64 bits.</summary>
    public static double Quotient(Int128 top, long bottom) =>
        ScaledNumber.FitsDouble(top) && ScaledNumber.FitsDouble(bottom)
            ? (double)(long)top / bottom
            : Fraction.NearestDouble<Int128>(top, bottom);

    private static Value Compute(char symbol, Value a, Value b)
    {
        if (ScaledNumber.TryRead(a, out var x) && ScaledNumber.TryRead(b, out var y))
            return OnScaled(symbol, x, y) is { IsMissing: false } result ? result : OnFractions(symbol, a, b);

        var nearA = Numbers.ToDouble(a);
        var nearB = Numbers.ToDouble(b);
        if (Fraction.MayBeLongInteger(nearA) || Fraction.MayBeLongInteger(nearB))
            return OnFractions(symbol, a, b);
        return OnDoubles(symbol, nearA, nearB);
    }

    /// <summary>Gives missing if 128 bits are too few.</summary>
    private static Value OnScaled(char symbol, ScaledNumber a, ScaledNumber b)
    {
        var areIntegers = a.IsInteger && b.IsInteger;
        if (symbol == '*')
            return Round(Math.BigMul(a.Digits, b.Digits), a.Exponent + b.Exponent, areIntegers);
        if (!ScaledNumber.TryAlign(a, b, out var x, out var y, out var exponent))
            return Value.Missing;
        return symbol switch
        {
            '+' => Round(x + y, exponent, areIntegers),
            '-' => Round(x - y, exponent, areIntegers),
            '%' => Round(x % y, exponent, areIntegers),
            _ when areIntegers => Arithmetic.Divide(a.Digits, b.Digits),
            _ when y == (long)y => Quotient(x, (long)y),
            _ => Value.Missing,
        };
    }

    private static Value Round(Int128 digits, int exponent, bool isFromIntegers) =>
        isFromIntegers ? Arithmetic.Narrow(digits) : ScaledNumber.Round(digits, exponent);

    private static Value OnFractions(char symbol, Value a, Value b)
    {
        if (!Fraction.TryRead(a, out var x, out var aIsInteger) || !Fraction.TryRead(b, out var y, out var bIsInteger))
            return OnDoubles(symbol, Numbers.ToDouble(a), Numbers.ToDouble(b));
        var exact = symbol switch
        {
            '+' => x + y,
            '-' => x - y,
            '*' => x * y,
            '/' => x / y,
            _ => x % y,
        };
        return exact.ToValue(isFromIntegers: aIsInteger && bIsInteger);
    }

    private static Value OnDoubles(char symbol, double x, double y) =>
        symbol switch
        {
            '+' => x + y,
            '-' => x - y,
            '*' => x * y,
            '/' => x / y,
            _ => x % y,
        };
}
