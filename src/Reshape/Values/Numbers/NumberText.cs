using System.Globalization;
using System.Text;

namespace Reshape.Values;

/// <summary>Numbers to and from text.</summary>
internal static class NumberText
{
    /// <summary>Enough room for any integer or double.</summary>
    public const int LongestComputed = 32;

    /// <summary>Makes a number from text that is known to be a JSON number, and keeps its spelling.</summary>
    public static Value Keep(ReadOnlySpan<char> text)
    {
        // As an integer, "-0" would lose its sign.
        if (
            text is not "-0"
            && long.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var integer)
        )
            return integer;
        var bytes = new byte[text.Length];
        return Value.Slice(Form.NumberText, bytes, 0, Encoding.ASCII.GetBytes(text, bytes));
    }

    /// <summary>Whether the text is a number by JSON's grammar.</summary>
    public static bool IsJson(ReadOnlySpan<char> text) =>
        Split(text, out var sign, out var whole, out var fraction, out _)
        && sign is not "+"
        && whole is "0" or [not '0', ..]
        && fraction is not ".";

    /// <summary>
    /// Reads a decimal number as people type it (<c>+7</c>, <c>007</c>, <c>.5</c>), or gives missing.
    /// </summary>
    public static Value ParseLoosely(ReadOnlySpan<char> text)
    {
        text = text.Trim();
        if (IsJson(text))
            return Keep(text);
        if (!Split(text, out var sign, out var whole, out var fraction, out var exponent))
            return default;
        whole = whole.TrimStart('0');
        return Keep(string.Concat(sign.TrimStart('+'), whole.IsEmpty ? "0" : whole, fraction.TrimEnd('.'), exponent));
    }

    public static string Print(Value number)
    {
        if (number.Form == Form.NumberText)
            return Encoding.ASCII.GetString(number.Bytes);
        Span<byte> text = stackalloc byte[LongestComputed];
        return Encoding.ASCII.GetString(text[..Write(number, text)]);
    }

    /// <summary>Writes an integer or a double, and gives the length.</summary>
    public static int Write(Value number, Span<byte> into)
    {
        if (number.IsInteger)
            return WriteInteger(number.Integer, into);

        // Adding zero turns -0 into 0.
        (number.Double + 0.0).TryFormat(into, out var length, default, CultureInfo.InvariantCulture);
        if (!into[..length].Contains((byte)'E'))
            return length;
        // .NET writes 1E+20 where JavaScript, whose form we follow, writes all the digits.
        var exact = ExactNumber.Parse(Encoding.ASCII.GetString(into[..length]));
        return Encoding.ASCII.GetBytes(exact.ToString(), into);
    }

    /// <summary>Writes the digits of an integer, and gives their number.</summary>
    public static int WriteInteger(long integer, Span<byte> into)
    {
        // .NET would look up the culture's minus sign. Ours is overwritten if it is not wanted.
        into[0] = (byte)'-';
        var sign = integer >> 63;
        var size = (ulong)((integer ^ sign) - sign);
        if (size <= ShortIntegers.LargestWritten && into.Length >= ShortIntegers.BytesNeeded)
            return ShortIntegers.Write((uint)size, into[(int)-sign..]) - (int)sign;
        size.TryFormat(into[(int)-sign..], out var digits, default, provider: null);
        return digits - (int)sign;
    }

    /// <summary>For two equal numbers: whether they are written the same.</summary>
    public static bool AreSpeltAlike(Value a, Value b) =>
        (a.Form, b.Form) switch
        {
            (Form.NumberText, Form.NumberText) => a.Bytes.SequenceEqual(b.Bytes),
            (not Form.NumberText, not Form.NumberText) => true,
            _ => Print(a) == Print(b),
        };

    /// <summary>
    /// Cuts <c>-12.5e3</c> into <c>-</c>, <c>12</c>, <c>.5</c> and <c>e3</c>, and says whether it is a number. Any part
    /// may be empty, but there must be a digit before the exponent.
    /// </summary>
    private static bool Split(
        ReadOnlySpan<char> text,
        out ReadOnlySpan<char> sign,
        out ReadOnlySpan<char> whole,
        out ReadOnlySpan<char> fraction,
        out ReadOnlySpan<char> exponent
    )
    {
        sign = text[..(text is ['-' or '+', ..] ? 1 : 0)];
        whole = LeadingDigits(text[sign.Length..]);
        var rest = text[(sign.Length + whole.Length)..];
        fraction = rest is ['.', ..] ? rest[..(1 + LeadingDigits(rest[1..]).Length)] : default;
        exponent = rest[fraction.Length..];
        if (whole.IsEmpty && fraction.Length < 2)
            return false;
        if (exponent is not ['e' or 'E', .. var power])
            return exponent.IsEmpty;
        power = power is ['-' or '+', ..] ? power[1..] : power;
        return !power.IsEmpty && LeadingDigits(power).Length == power.Length;
    }

    private static ReadOnlySpan<char> LeadingDigits(ReadOnlySpan<char> text)
    {
        var end = text.IndexOfAnyExceptInRange('0', '9');
        return end >= 0 ? text[..end] : text;
    }
}
