using System.Globalization;

namespace Reshape.Values;

/// <summary>
/// Reads and orders numbers in any form. A double stands for the shortest decimal that prints it, so 0.1 equals
/// the text 0.1.
/// </summary>
internal static class Numbers
{
    // A decimal with no more digits than this survives the trip through a double.
    private const int SafeDigits = 15;

    private static ReadOnlySpan<double> PowersOfTen =>
        [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

    /// <summary>The nearest double, which is infinite for a number such as 3e500.</summary>
    public static double ToDouble(Value number) =>
        number.Form switch
        {
            Form.Integer => number.Integer,
            Form.Double => number.Double,
            _ => ParseDouble(number.Bytes),
        };

    /// <summary>Whether this is exactly a 64-bit integer, however it is spelt.</summary>
    public static bool TryGetInteger(Value number, out long integer)
    {
        integer = number.Integer;
        if (number.IsInteger)
            return true;
        if (!number.IsNumber)
            return false;
        var near = ToDouble(number);
        if (!double.IsInteger(near))
            return false;
        integer = (long)near;
        if (IsShort(number) && Math.Abs(near) < 1e15)
            return true;
        // The double may have been rounded, so the digits decide. A long has at most 19.
        var digits = ExactNumber.Of(number).WholeDigits(19);
        return long.TryParse(digits, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out integer);
    }

    public static int Compare(Value a, Value b)
    {
        if (a.IsInteger && b.IsInteger)
            return a.Integer.CompareTo(b.Integer);
        // Rounding keeps order, so the digits matter only when the doubles tie.
        var order = ToDouble(a).CompareTo(ToDouble(b));
        if (order != 0)
            return order;
        return IsShort(a) && IsShort(b) ? 0 : ExactNumber.Of(a).CompareTo(ExactNumber.Of(b));
    }

    /// <summary>Whether the number is sure to lose no digit when it is read as a double.</summary>
    public static bool IsShort(Value number) =>
        number.Form switch
        {
            Form.Integer => number.Integer is > -1_000_000_000_000_000 and < 1_000_000_000_000_000,
            Form.Double => true,
            _ => number.Bytes.Length <= SafeDigits && !number.Bytes.ContainsAny((byte)'e', (byte)'E'),
        };

    private static double ParseDouble(ReadOnlySpan<byte> text)
    {
        // Few digits and a small power of ten are both exact as doubles, so one division rounds correctly.
        if (text.Length <= SafeDigits)
        {
            long digits = 0;
            var point = text.Length - 1;
            var i = text[0] == '-' ? 1 : 0;
            // Only the 'e' or 'E' of an exponent stops this loop early.
            for (; i < text.Length && text[i] <= '9'; i++)
            {
                if (text[i] == '.')
                    point = i;
                else
                    digits = (digits * 10) + (text[i] - '0');
            }

            if (i == text.Length)
            {
                var sign = text[0] == '-' ? -1.0 : 1.0;
                var decimalPlaces = text.Length - 1 - point;
                return sign * digits / PowersOfTen[decimalPlaces];
            }
        }

        return double.Parse(text, NumberStyles.Float, CultureInfo.InvariantCulture);
    }
}
