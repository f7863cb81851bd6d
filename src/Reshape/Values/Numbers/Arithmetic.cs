namespace Reshape.Values;

/// <summary>The arithmetic operators: exact on 64-bit integers, and in doubles on overflow or a fraction.</summary>
internal static class Arithmetic
{
    public static Value Add(Value a, Value b)
    {
        if (!a.IsNumber || !b.IsNumber)
            return Join(a, b);
        return AreIntegers(a, b, out var x, out var y)
            ? Narrow((Int128)x + y)
            : Numbers.ToDouble(a) + Numbers.ToDouble(b);
    }

    public static Value Subtract(Value a, Value b)
    {
        if (!AreNumbers(a, b, "-"))
            return Value.Null;
        return AreIntegers(a, b, out var x, out var y)
            ? Narrow((Int128)x - y)
            : Numbers.ToDouble(a) - Numbers.ToDouble(b);
    }

    public static Value Multiply(Value a, Value b)
    {
        if (!AreNumbers(a, b, "*"))
            return Value.Null;
        return AreIntegers(a, b, out var x, out var y)
            ? Narrow(Math.BigMul(x, y))
            : Numbers.ToDouble(a) * Numbers.ToDouble(b);
    }

    public static Value Divide(Value a, Value b)
    {
        if (!AreNumbers(a, b, "/"))
            return Value.Null;
        CheckDivisor(b);
        if (AreIntegers(a, b, out var x, out var y) && (y == -1 || x % y == 0))
            return y == -1 ? Narrow(-(Int128)x) : x / y;
        return Numbers.ToDouble(a) / Numbers.ToDouble(b);
    }

    public static Value Remainder(Value a, Value b)
    {
        if (!AreNumbers(a, b, "%"))
            return Value.Null;
        CheckDivisor(b);
        if (AreIntegers(a, b, out var x, out var y))
            return y == -1 ? 0 : x % y;
        return Numbers.ToDouble(a) % Numbers.ToDouble(b);
    }

    /// <summary>Changes the sign and keeps every digit.</summary>
    public static Value Negate(Value a) =>
        a.Form switch
        {
            Form.Missing or Form.Null => Value.Null,
            Form.Integer => Narrow(-(Int128)a.Integer),
            Form.Double => -a.Double,
            Form.NumberText when Numbers.IsShort(a) => -Numbers.ToDouble(a),
            Form.NumberText => NumberText.Print(a) is var text && text[0] == '-'
                ? NumberText.Keep(text.AsSpan(1))
                : NumberText.Keep("-" + text),
            _ => throw Description.Needs("-", "a number", a),
        };

    public static Value Narrow(Int128 number) =>
        number >= long.MinValue && number <= long.MaxValue ? (Value)(long)number : (Value)(double)number;

    // A double that is whole only because it has run out of digits must not pass for exact.
    public static bool IsExactInteger(Value number, out long integer)
    {
        integer = number.Integer;
        return number.IsInteger || (number.Form == Form.NumberText && Numbers.TryGetInteger(number, out integer));
    }

    private static bool AreIntegers(Value a, Value b, out long x, out long y)
    {
        y = 0;
        return IsExactInteger(a, out x) && IsExactInteger(b, out y);
    }

    private static bool AreNumbers(Value a, Value b, string symbol) =>
        (a.IsNumber && b.IsNumber)
        || (a.IsNullOrMissing || b.IsNullOrMissing ? false : throw Mismatch(a, b, $"{symbol} needs two numbers"));

    private static void CheckDivisor(Value divisor)
    {
        if (!divisor.IsTruthy)
            throw new ReshapeDataException("division by zero");
    }

    private static Value Join(Value a, Value b)
    {
        if (a.IsNullOrMissing || b.IsNullOrMissing)
            return Value.Null;
        if (a.IsArray && b.IsArray)
        {
            Limits.CheckSize(16L * ((long)a.Count + b.Count));
            return b.Count == 0 ? a
                : a.Count == 0 ? b
                : Container.ArrayOf([.. a.Items, .. b.Items]);
        }

        if (a.IsContainer || b.IsContainer || !(a.IsString || b.IsString))
            throw Mismatch(a, b, "+ needs two numbers, two arrays, or a string and a scalar");
        return Strings.Concat(Strings.TextOf(a), Strings.TextOf(b));
    }

    private static ReshapeDataException Mismatch(Value a, Value b, string need) =>
        new($"{need}, but got {Description.Of(a)} and {Description.Of(b)}")
        {
            Hint =
                a.IsObject && b.IsObject ? "join objects with {...a, ...b} or merge(…)"
                : a.IsArray && need[0] == '+' ? "to add an item, write + [item]; to work on each item, use map(…)"
                : a.IsArray || b.IsArray ? "to work on each item of an array, use map(…)"
                : a.IsString || b.IsString ? "number() turns text into a number"
                : null,
        };
}
