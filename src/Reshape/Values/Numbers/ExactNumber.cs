using System.Globalization;

namespace Reshape.Values;

/// <summary>
/// A number as decimal digits, for when a double is not enough: ±0.<paramref name="Digits"/> ×
/// 10^<paramref name="Point"/>.
/// </summary>
/// <param name="IsNegative">Never true for zero.</param>
/// <param name="Digits">No zeros at either end, and empty for zero.</param>
/// <param name="Point">How many digits stand before the decimal point.</param>
internal readonly record struct ExactNumber(bool IsNegative, string Digits, long Point)
{
    private const long LargestExponent = long.MaxValue / 4;

    private int Sign =>
        Digits.Length == 0 ? 0
        : IsNegative ? -1
        : 1;

    public static ExactNumber Of(Value number) => Parse(NumberText.Print(number));

    /// <summary>Reads text that is known to be a number.</summary>
    public static ExactNumber Parse(ReadOnlySpan<char> text)
    {
        long exponent = 0;
        if (text.IndexOfAny('e', 'E') is >= 0 and var e)
        {
            exponent =
                long.TryParse(
                    text[(e + 1)..],
                    NumberStyles.AllowLeadingSign,
                    CultureInfo.InvariantCulture,
                    out exponent
                )
                    ? Math.Clamp(exponent, -LargestExponent, LargestExponent)
                : text[e + 1] == '-' ? -LargestExponent
                : LargestExponent;
            text = text[..e];
        }

        var unsigned = text.TrimStart('-');
        var point = unsigned.IndexOf('.');
        var digits = point < 0 ? unsigned.ToString() : string.Concat(unsigned[..point], unsigned[(point + 1)..]);
        return Normalize(text[0] == '-', digits, exponent + (point < 0 ? digits.Length : point));
    }

    public static bool IsZeroText(ReadOnlySpan<byte> text) =>
        text.IndexOfAnyExcept("-0."u8) is var i && (i < 0 || text[i] > '9');

    public int CompareTo(ExactNumber other)
    {
        if (Sign != other.Sign)
            return Sign.CompareTo(other.Sign);
        return Sign
            * (
                Point != other.Point
                    ? Point.CompareTo(other.Point)
                    : Math.Sign(string.CompareOrdinal(Digits, other.Digits))
            );
    }

    /// <summary>
    /// The number written out, or null if it has a fraction or more digits than <paramref name="most"/>.
    /// </summary>
    public string? WholeDigits(int most) =>
        Sign == 0 ? "0"
        : Point < Digits.Length || Point > most ? null
        : (IsNegative ? "-" : "") + Digits.PadRight((int)Point, '0');

    /// <summary>Rounds to a number of decimal places: halves away from zero, or else up or down.</summary>
    public ExactNumber Round(int places, MidpointRounding mode)
    {
        var kept = Point + places;
        if (Sign == 0 || kept >= Digits.Length)
            return this;
        var away =
            mode == MidpointRounding.AwayFromZero
                ? kept >= 0 && Digits[(int)kept] >= '5'
                : IsNegative == (mode == MidpointRounding.ToNegativeInfinity);
        var digits = Digits[..(int)Math.Max(kept, 0)];
        if (!away)
            return Normalize(IsNegative, digits, Point);
        digits = digits.TrimEnd('9');
        return digits.Length == 0
            ? new(IsNegative, "1", Math.Max(Point, -places) + 1)
            : new(IsNegative, digits[..^1] + (char)(digits[^1] + 1), Point);
    }

    /// <summary>Prints as JavaScript does: plainly from 0.000001 up to 1e21, and with an exponent beyond.</summary>
    public override string ToString()
    {
        var sign = IsNegative ? "-" : "";
        return WholeDigits(Math.Max(21, Digits.Length))
            ?? Point switch
            {
                > 0 when Point < Digits.Length => $"{sign}{Digits[..(int)Point]}.{Digits[(int)Point..]}",
                <= 0 and > -6 => $"{sign}0.{new string('0', (int)-Point)}{Digits}",
                _ => FormattableString.Invariant(
                    $"{sign}{Digits[0]}{(Digits.Length > 1 ? "." : "")}{Digits[1..]}e{(Point > 0 ? "+" : "")}{Point - 1}"
                ),
            };
    }

    private static ExactNumber Normalize(bool negative, string digits, long point)
    {
        var significant = digits.TrimStart('0');
        return significant.Length == 0
            ? new(false, "", 0)
            : new(negative, significant.TrimEnd('0'), point - (digits.Length - significant.Length));
    }
}
