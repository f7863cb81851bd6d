using System.Globalization;

namespace Reshape.Values;

/// <summary>
/// A number as decimal digits, for when a double is not enough: ±0.<paramref name="Digits"/> ×
/// 10^<paramref name="Point"/>. So 12.5 has the digits "125" and the point 2, and 0.05 has "5" and -1.
/// </summary>
/// <param name="IsNegative">Never true for zero.</param>
/// <param name="Digits">No zeros at either end, and empty for zero.</param>
/// <param name="Point">How many digits stand before the decimal point.</param>
internal readonly record struct ExactNumber(bool IsNegative, string Digits, long Point)
{
    // Small enough that adding a count of digits to it cannot overflow.
    private const long LargestExponent = long.MaxValue / 4;

    private int Sign
    {
        get
        {
            if (Digits.Length == 0)
                return 0;
            return IsNegative ? -1 : 1;
        }
    }

    public static ExactNumber Of(Value number) => Parse(NumberText.Print(number));

    /// <summary>Reads text that is known to be a number.</summary>
    public static ExactNumber Parse(ReadOnlySpan<char> text)
    {
        long exponent = 0;
        var e = text.IndexOfAny('e', 'E');
        if (e >= 0)
        {
            exponent = ParseExponent(text[(e + 1)..]);
            text = text[..e];
        }

        var unsigned = text.TrimStart('-');
        var point = unsigned.IndexOf('.');
        var digits = point < 0 ? unsigned.ToString() : string.Concat(unsigned[..point], unsigned[(point + 1)..]);
        var wholeDigits = point < 0 ? digits.Length : point;
        return Normalize(negative: text[0] == '-', digits, exponent + wholeDigits);
    }

    /// <summary>Whether a JSON number is zero, as <c>-0.0</c> and <c>0e5</c> are.</summary>
    public static bool IsZeroText(ReadOnlySpan<byte> text)
    {
        var firstOther = text.IndexOfAnyExcept("-0."u8);
        // The only characters of a number that come after '9' are the 'e' and 'E' of an exponent.
        return firstOther < 0 || text[firstOther] > '9';
    }

    public int CompareTo(ExactNumber other)
    {
        if (Sign != other.Sign)
            return Sign.CompareTo(other.Sign);
        if (Point != other.Point)
            return Sign * Point.CompareTo(other.Point);
        return Sign * Math.Sign(string.CompareOrdinal(Digits, other.Digits));
    }

    /// <summary>
    /// The number written out, or null if it has a fraction or more digits than <paramref name="most"/>.
    /// </summary>
    public string? WholeDigits(int most)
    {
        if (Sign == 0)
            return "0";
        if (Point < Digits.Length || Point > most)
            return null;
        return (IsNegative ? "-" : "") + Digits.PadRight((int)Point, '0');
    }

    /// <summary>
    /// Rounds to a number of decimal places. The mode is AwayFromZero (halves go away from zero), ToNegativeInfinity or
    /// ToPositiveInfinity.
    /// </summary>
    public ExactNumber Round(int places, MidpointRounding mode)
    {
        var keptDigits = Point + places;
        if (Sign == 0 || keptDigits >= Digits.Length)
            return this;
        bool movesAwayFromZero;
        if (mode == MidpointRounding.AwayFromZero)
            movesAwayFromZero = keptDigits >= 0 && Digits[(int)keptDigits] >= '5';
        else
            movesAwayFromZero = IsNegative == (mode == MidpointRounding.ToNegativeInfinity);
        var digits = Digits[..(int)Math.Max(keptDigits, 0)];
        if (!movesAwayFromZero)
            return Normalize(IsNegative, digits, Point);

        // Add one to the last digit. Nines at the end carry over and become zeros, which are not stored.
        digits = digits.TrimEnd('9');
        if (digits.Length == 0)
            return new(IsNegative, "1", Math.Max(Point, -places) + 1);
        return new(IsNegative, digits[..^1] + (char)(digits[^1] + 1), Point);
    }

    /// <summary>
    /// Prints as JavaScript does: plainly from 0.000001 up to 1e21, and with an exponent beyond. A longer whole number
    /// is plain too, unless an exponent would save writing zeros.
    /// </summary>
    public override string ToString()
    {
        if (WholeDigits(Math.Max(21, Digits.Length)) is { } whole)
            return whole;
        var sign = IsNegative ? "-" : "";
        if (Point > 0 && Point < Digits.Length)
            return $"{sign}{Digits[..(int)Point]}.{Digits[(int)Point..]}";
        if (Point is <= 0 and > -6)
            return $"{sign}0.{new string('0', (int)-Point)}{Digits}";
        var dot = Digits.Length > 1 ? "." : "";
        var plus = Point > 0 ? "+" : "";
        return FormattableString.Invariant($"{sign}{Digits[0]}{dot}{Digits[1..]}e{plus}{Point - 1}");
    }

    private static long ParseExponent(ReadOnlySpan<char> text)
    {
        if (long.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var exponent))
            return Math.Clamp(exponent, -LargestExponent, LargestExponent);
        return text[0] == '-' ? -LargestExponent : LargestExponent;
    }

    private static ExactNumber Normalize(bool negative, string digits, long point)
    {
        var significant = digits.TrimStart('0');
        if (significant.Length == 0)
            return new(IsNegative: false, Digits: "", Point: 0);
        var leadingZeros = digits.Length - significant.Length;
        return new(negative, significant.TrimEnd('0'), point - leadingZeros);
    }
}
