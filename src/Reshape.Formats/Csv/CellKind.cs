using System.Text;
using System.Text.RegularExpressions;

namespace Reshape.Formats.Csv;

/// <summary>What a cell looks like on its own. The kinds are flags, so one value can describe a whole column.</summary>
[Flags]
internal enum CellKind
{
    Empty = 0,

    /// <summary>A JSON number without a fraction.</summary>
    Whole = 1,

    /// <summary><c>1.5</c>.</summary>
    Point = 2,

    /// <summary><c>1.234</c>, which is a thousand and more where decimals follow a comma.</summary>
    PointOrGroup = 4,

    /// <summary><c>1,5</c>.</summary>
    Comma = 8,

    /// <summary><c>1,234</c>.</summary>
    CommaOrGroup = 16,

    /// <summary><c>1,234.5</c>, <c>1 234</c>, <c>$5</c> or <c>5%</c>.</summary>
    Formatted = 32,
    Boolean = 64,

    /// <summary><c>01234</c> or <c>+7</c>: a postal code or a phone number, which a number would spoil.</summary>
    Code = 128,
    Text = 256,
    Points = Point | PointOrGroup,
    Commas = Comma | CommaOrGroup,
    Numbers = Whole | Points | Commas,
}

/// <summary>Tells what a cell looks like.</summary>
internal static partial class CellKinds
{
    private const int LongestFormatted = 40;

    /// <summary>What a string would look like as a cell. Any other value counts as empty.</summary>
    public static CellKind OfString(Value value) =>
        value.IsString ? Of(Encoding.UTF8.GetBytes(value.AsString())) : CellKind.Empty;

    /// <summary>Whether a column with cells of these kinds would be read as numbers or booleans.</summary>
    public static bool LookTyped(CellKind kinds) =>
        kinds == CellKind.Boolean || (kinds != CellKind.Empty && (kinds & ~CellKind.Numbers) == 0);

    public static CellKind Of(ReadOnlySpan<byte> text) =>
        text switch
        {
            [] => CellKind.Empty,
            [(>= (byte)'0' and <= (byte)'9') or (byte)'-', ..] => OfNumberOrFormatted(text),
            // In UTF-8, the signs of the pound and the yen start with 0xC2, and that of the euro with 0xE2.
            [(byte)'$' or 0xC2 or 0xE2, ..] => OfFormatted(text),
            [(byte)'+', >= (byte)'0' and <= (byte)'9', ..] => CellKind.Code,
            _ when Ascii.EqualsIgnoreCase(text, "true"u8) || Ascii.EqualsIgnoreCase(text, "false"u8) =>
                CellKind.Boolean,
            _ => CellKind.Text,
        };

    /// <summary>One of <see cref="CellKind.Numbers"/> if the text is a JSON number, with a point or a comma.</summary>
    public static CellKind OfNumber(ReadOnlySpan<byte> text)
    {
        if (text is [(byte)'-', ..])
            text = text[1..];
        var wholeDigits = CountDigits(text);
        if (wholeDigits == 0)
            return CellKind.Text;
        if (wholeDigits > 1 && text[0] == '0')
            return CellKind.Code;

        var kind = CellKind.Whole;
        var rest = text[wholeDigits..];
        if (rest is [(byte)'.' or (byte)',', .. var afterMark])
        {
            var fractionDigits = CountDigits(afterMark);
            if (fractionDigits == 0)
                return CellKind.Text;
            var mayBeGroup = wholeDigits <= 3 && text[0] != '0' && fractionDigits == 3 && afterMark.Length == 3;
            if (rest[0] == '.')
                kind = mayBeGroup ? CellKind.PointOrGroup : CellKind.Point;
            else
                kind = mayBeGroup ? CellKind.CommaOrGroup : CellKind.Comma;
            rest = afterMark[fractionDigits..];
        }

        return rest.IsEmpty || IsExponent(rest) ? kind : CellKind.Text;
    }

    private static bool IsExponent(ReadOnlySpan<byte> text)
    {
        if (text is not [(byte)'e' or (byte)'E', .. var power])
            return false;
        if (power is [(byte)'+' or (byte)'-', ..])
            power = power[1..];
        return !power.IsEmpty && CountDigits(power) == power.Length;
    }

    private static CellKind OfNumberOrFormatted(ReadOnlySpan<byte> text)
    {
        var kind = OfNumber(text);
        return kind == CellKind.Text ? OfFormatted(text) : kind;
    }

    private static CellKind OfFormatted(ReadOnlySpan<byte> text) =>
        text.Length <= LongestFormatted && Formatted().IsMatch(Encoding.UTF8.GetString(text))
            ? CellKind.Formatted
            : CellKind.Text;

    private static int CountDigits(ReadOnlySpan<byte> text)
    {
        var count = 0;
        while (count < text.Length && char.IsAsciiDigit((char)text[count]))
            count++;
        return count;
    }

    // A sign, a currency, digits that may be in groups of three, a fraction, and a currency or a percent sign.
    [GeneratedRegex(
        @"^-?(\p{Sc}\s?-?)?([0-9]{1,3}([.,'\s\u2019][0-9]{3})+|[0-9]+)([.,][0-9]+)?(\s?[\p{Sc}%])?\z",
        RegexOptions.ExplicitCapture
    )]
    private static partial Regex Formatted();
}
