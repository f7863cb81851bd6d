using System.Globalization;

namespace Reshape.Values;

/// <summary>
/// The arithmetic operators. Two 64-bit integers are done here, and other numbers by <see cref="DecimalArithmetic"/>.
/// </summary>
internal static class Arithmetic
{
    public static Value Add(Value a, Value b)
    {
        if (a.IsInteger && b.IsInteger)
            return Narrow((Int128)a.Integer + b.Integer);
        return a.IsNumber && b.IsNumber ? DecimalArithmetic.Apply('+', a, b) : Join(a, b);
    }

    public static Value Subtract(Value a, Value b)
    {
        if (a.IsInteger && b.IsInteger)
            return Narrow((Int128)a.Integer - b.Integer);
        return AreNumbers(a, b, "-") ? DecimalArithmetic.Apply('-', a, b) : Value.Null;
    }

    public static Value Multiply(Value a, Value b)
    {
        if (a.IsInteger && b.IsInteger)
        {
            var areShort = a.Integer == (int)a.Integer && b.Integer == (int)b.Integer;
            return areShort ? a.Integer * b.Integer : Narrow(Math.BigMul(a.Integer, b.Integer));
        }
        return AreNumbers(a, b, "*") ? DecimalArithmetic.Apply('*', a, b) : Value.Null;
    }

    public static Value Divide(Value a, Value b)
    {
        if (!AreNumbers(a, b, "/"))
            return Value.Null;
        CheckDivisor(b);
        if (!a.IsInteger || !b.IsInteger)
            return DecimalArithmetic.Apply('/', a, b);

        // Dividing the least long by -1 overflows.
        if (b.Integer == -1)
            return Narrow(-(Int128)a.Integer);
        var (quotient, rest) = Math.DivRem(a.Integer, b.Integer);
        return rest == 0 ? (Value)quotient : (Value)DecimalArithmetic.Quotient(a.Integer, b.Integer);
    }

    public static Value Remainder(Value a, Value b)
    {
        if (!AreNumbers(a, b, "%"))
            return Value.Null;
        CheckDivisor(b);
        if (!a.IsInteger || !b.IsInteger)
            return DecimalArithmetic.Apply('%', a, b);

        // Dividing the least long by -1 overflows, even if only the remainder is wanted.
        return b.Integer == -1 ? 0 : a.Integer % b.Integer;
    }

    /// <summary>Changes the sign and keeps every digit.</summary>
    public static Value Negate(Value a) =>
        a.Form switch
        {
            Form.Missing or Form.Null => Value.Null,
            Form.Integer => Narrow(-(Int128)a.Integer),
            Form.Double => -a.Double,
            Form.NumberText when Numbers.IsShort(a) => -Numbers.ToDouble(a),
            Form.NumberText => NegateText(NumberText.Print(a)),
            _ => throw Description.Needs("-", "a number", a),
        };

    /// <summary>Makes a number with all these digits, in the quickest form that holds them.</summary>
    public static Value Narrow(Int128 number) => number == (long)number ? (Value)(long)number : AsText(number);

    // A double that is whole only because it has run out of digits must not pass for exact.
    public static bool IsExactInteger(Value number, out long integer)
    {
        integer = number.Integer;
        return number.IsInteger || (number.Form == Form.NumberText && Numbers.TryGetInteger(number, out integer));
    }

    private static Value NegateText(string text) =>
        text[0] == '-' ? NumberText.Keep(text.AsSpan(1)) : NumberText.Keep("-" + text);

    private static Value AsText(Int128 number) => NumberText.Keep(number.ToString(CultureInfo.InvariantCulture));

    /// <summary>True for two numbers, and false if either side is null or missing. Anything else is an error.</summary>
    private static bool AreNumbers(Value a, Value b, string symbol)
    {
        if (a.IsNumber && b.IsNumber)
            return true;
        if (a.IsNullOrMissing || b.IsNullOrMissing)
            return false;
        throw Mismatch(a, b, $"{symbol} needs two numbers");
    }

    private static void CheckDivisor(Value divisor)
    {
        if (!divisor.IsTruthy)
            throw new ReshapeDataException("division by zero");
    }

    /// <summary>What <c>+</c> does when a side is not a number: it joins arrays or text.</summary>
    private static Value Join(Value a, Value b)
    {
        if (a.IsNullOrMissing || b.IsNullOrMissing)
            return Value.Null;
        if (a.IsArray && b.IsArray)
        {
            const long BytesPerItem = 16;
            Limits.CheckSize(BytesPerItem * ((long)a.Count + b.Count));
            if (b.Count == 0)
                return a;
            if (a.Count == 0 && Marks.TagOf(a) is null)
                return b;
            return Origin.PassOn(Origin.Of(a).Exists ? a : b, Growth.Append(a, b.Items));
        }

        if (a.IsContainer || b.IsContainer || !(a.IsString || b.IsString))
            throw Mismatch(a, b, "+ needs two numbers, two arrays, or a string and a scalar");
        if (GrownText.Suits(a))
            return GrownText.Append(a, Strings.TextOf(b));
        return Strings.Append(a, b);
    }

    private static ReshapeDataException Mismatch(Value a, Value b, string need) =>
        new($"{need}, but got {Description.Of(a)} and {Description.Of(b)}")
        {
            Hint = HintFor(a, b, isAddition: need[0] == '+'),
        };

    private static bool IsDateText(Value value) =>
        value.IsString && NumberText.ParseLoosely(value.AsString()).IsMissing && Dates.Read(value) is not null;

    private static string? HintFor(Value a, Value b, bool isAddition)
    {
        if (a.IsObject && b.IsObject)
            return "join objects with {...a, ...b} or merge(…)";
        if (a.IsArray && isAddition)
            return "to add an item, write + [item]; to work on each item, use map(…)";
        if (a.IsArray || b.IsArray)
            return "to work on each item of an array, use map(…)";
        if (IsDateText(a) || IsDateText(b))
            return "getTime() gives a date's milliseconds, and addTime(n, unit) another date";
        if (a.IsString || b.IsString)
            return "number() turns text into a number";
        return null;
    }
}
