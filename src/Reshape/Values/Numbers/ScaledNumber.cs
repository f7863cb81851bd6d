using System.Globalization;
using System.Numerics;

namespace Reshape.Values;

/// <summary>
/// A number as it is written: <paramref name="Digits"/> × 10^<paramref name="Exponent"/>, so 19.90 is 199 and -1. It is
/// a 64-bit integer, or has at most 15 significant digits. This is the quick way to do what <see cref="Fraction"/>
/// does.
/// </summary>
/// <param name="Digits">With the sign.</param>
/// <param name="Exponent">
/// Zero for an exact integer, and negative for a fraction. It is positive for a large round number such as 6e23.
/// </param>
internal readonly record struct ScaledNumber(long Digits, int Exponent)
{
    /// <summary>The largest power of ten that fits in 64 bits.</summary>
    public const int MostPlaces = 18;

    private const long FirstWithSixteenDigits = 1_000_000_000_000_000;
    private const long LastExactInDouble = 1L << 53;

    // Past these, every number is zero or infinite as a double.
    private const int LeastExponent = -340;
    private const int GreatestExponent = 308;

    // csharpier-ignore
    private static ReadOnlySpan<double> ExactPowers =>
    [
        1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11,
        1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22,
    ];

    public bool IsInteger => Exponent == 0;

    /// <summary>Ten to a power of at most <see cref="MostPlaces"/>.</summary>
    public static long PowerOfTen(int power) => (long)ExactPowers[power];

    public static bool TryRead(Value number, out ScaledNumber scaled)
    {
        scaled = new(number.Integer, 0);
        if (number.IsInteger)
            return true;
        return number.Form == Form.Double ? TryRead(number.Double, out scaled) : TryRead(number.Bytes, out scaled);
    }

    /// <summary>Gives the digits of both numbers at one exponent: 1.5 and 0.25 are 150 and 25, at -2.</summary>
    public static bool TryAlign(ScaledNumber a, ScaledNumber b, out Int128 x, out Int128 y, out int exponent)
    {
        exponent = Math.Min(a.Exponent, b.Exponent);
        x = 0;
        y = 0;
        if (Math.Abs(a.Exponent - b.Exponent) > MostPlaces)
            return false;
        x = Math.BigMul(a.Digits, PowerOfTen(a.Exponent - exponent));
        y = Math.BigMul(b.Digits, PowerOfTen(b.Exponent - exponent));
        return true;
    }

    /// <summary>Whether a double holds this integer, and every smaller one, exactly.</summary>
    public static bool FitsDouble(Int128 integer) => integer >= -LastExactInDouble && integer <= LastExactInDouble;

    /// <summary>The nearest double to digits × 10^exponent.</summary>
    public static double Round(Int128 digits, int exponent)
    {
        // Both sides are exact as doubles, so the one operation rounds correctly.
        if (FitsDouble(digits) && Math.Abs(exponent) < ExactPowers.Length)
            return exponent < 0 ? (long)digits / ExactPowers[-exponent] : (long)digits * ExactPowers[exponent];
        Span<char> text = stackalloc char[64];
        text.TryWrite(CultureInfo.InvariantCulture, $"{digits}e{exponent}", out var length);
        return double.Parse(text[..length], NumberStyles.Float, CultureInfo.InvariantCulture);
    }

    public Fraction ToFraction()
    {
        var power = BigInteger.Pow(10, Math.Abs(Exponent));
        return Exponent < 0 ? new(Digits, power) : new(Digits * power, 1);
    }

    /// <summary>A double stands for the shortest decimal that prints it.</summary>
    private static bool TryRead(double number, out ScaledNumber scaled)
    {
        var size = Math.Abs(number);
        if (size is < 1e-7 or >= 1e15)
            return TryReadPrinted(number, out scaled);

        // Move the point until 15 digits stand before it. If moving it back gives the same double, they are all.
        // The binary exponent times log10(2) gives the number of digits, or one too few.
        var places = 14 - ((Math.ILogB(size) * 1233) >> 12);
        if (size * ExactPowers[places] >= 1e15)
            places--;
        var digits = Math.Round(number * ExactPowers[places]);
        scaled = default;
        if (digits / ExactPowers[places] != number)
            return false;
        scaled = WithoutLastZeros((long)digits, places);
        return true;
    }

    private static bool TryReadPrinted(double number, out ScaledNumber scaled)
    {
        scaled = default;
        if (number == 0)
            return true;
        Span<byte> text = stackalloc byte[NumberText.LongestComputed];
        number.TryFormat(text, out var length, default, CultureInfo.InvariantCulture);
        if (!TrySplit(text[..length], out var digits, out var exponent) || !HasFewDigits(digits))
            return false;
        // A large double may be whole only because it ran out of digits, so it must not pass for an exact integer.
        scaled = new(digits, exponent);
        return true;
    }

    private static bool TryRead(ReadOnlySpan<byte> text, out ScaledNumber scaled)
    {
        var isSplit = TrySplit(text, out var digits, out var exponent);
        scaled = new(digits, exponent);
        if (!isSplit)
            return false;
        if (exponent < 0)
            return HasFewDigits(digits);
        if (exponent <= MostPlaces)
        {
            var integer = Math.BigMul(digits, PowerOfTen(exponent));
            if (integer >= long.MinValue && integer <= long.MaxValue)
            {
                scaled = new((long)integer, 0);
                return true;
            }
        }

        // A long integer that is written out stays exact, even if it ends in zeros.
        return HasFewDigits(digits) && text.ContainsAny((byte)'e', (byte)'E');
    }

    /// <summary>Reads a JSON number as digits with no zero at their end, if those fit in 64 bits.</summary>
    private static bool TrySplit(ReadOnlySpan<byte> text, out long digits, out int exponent)
    {
        digits = 0;
        exponent = 0;
        var waitingZeros = 0;
        var point = -1;
        var i = text[0] == '-' ? 1 : 0;
        // Only the 'e' or 'E' of an exponent stops this loop early.
        for (; i < text.Length && text[i] <= '9'; i++)
        {
            if (text[i] == '.')
            {
                point = i;
            }
            else if (text[i] == '0')
            {
                waitingZeros++;
            }
            else
            {
                for (; waitingZeros >= 0; waitingZeros--)
                {
                    if (digits > long.MaxValue / 10)
                        return false;
                    digits *= 10;
                }
                waitingZeros = 0;
                digits += text[i] - '0';
                if (digits < 0)
                    return false;
            }
        }

        if (digits == 0)
            return true;
        var written = 0;
        if (i < text.Length && !int.TryParse(text[(i + 1)..], CultureInfo.InvariantCulture, out written))
            return false;
        var places = point < 0 ? 0 : i - point - 1;
        var power = (long)written + waitingZeros - places;
        digits = text[0] == '-' ? -digits : digits;
        exponent = (int)power;
        return power is >= LeastExponent and <= GreatestExponent;
    }

    private static bool HasFewDigits(long digits) => Math.Abs(digits) < FirstWithSixteenDigits;

    private static ScaledNumber WithoutLastZeros(long digits, int places)
    {
        for (; places >= 4 && digits % 10_000 == 0; places -= 4)
            digits /= 10_000;
        for (; places >= 1 && digits % 10 == 0; places--)
            digits /= 10;
        return new(digits, -places);
    }
}
