using System.Text;
using System.Text.RegularExpressions;

namespace Reshape.Formats.Csv;

/// <summary>What a cell looks like on its own.</summary>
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

    /// <summary><c>01234</c> or <c>+7</c>.</summary>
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

    public static CellKind Of(ReadOnlySpan<byte> text) =>
        text switch
        {
            [] => CellKind.Empty,
            [(>= (byte)'0' and <= (byte)'9') or (byte)'-', ..] => OfNumber(text) is not CellKind.Text and var kind
                ? kind
                : OfFormatted(text),
            [(byte)'$' or 0xC2 or 0xE2, ..] => OfFormatted(text),
            [(byte)'+', >= (byte)'0' and <= (byte)'9', ..] => CellKind.Code,
            _ => Ascii.EqualsIgnoreCase(text, "true"u8) || Ascii.EqualsIgnoreCase(text, "false"u8)
                ? CellKind.Boolean
                : CellKind.Text,
        };

    /// <summary>One of <see cref="CellKind.Numbers"/> if the text is a JSON number, with a point or a comma.</summary>
    public static CellKind OfNumber(ReadOnlySpan<byte> text)
    {
        text = text is [(byte)'-', ..] ? text[1..] : text;
        var whole = Digits(text);
        if (whole == 0 || (whole > 1 && text[0] == '0'))
            return whole == 0 ? CellKind.Text : CellKind.Code;
        var (kind, end) = (CellKind.Whole, whole);
        if (text[whole..] is [(byte)'.' or (byte)',', .. var rest] && Digits(rest) is > 0 and var fraction)
        {
            var mayBeGroup = whole <= 3 && text[0] != '0' && fraction == 3 && rest.Length == 3;
            kind =
                text[whole] == '.'
                    ? mayBeGroup
                        ? CellKind.PointOrGroup
                        : CellKind.Point
                    : mayBeGroup
                        ? CellKind.CommaOrGroup
                        : CellKind.Comma;
            end += 1 + fraction;
        }

        if (text[end..] is not [(byte)'e' or (byte)'E', .. var power])
            return end == text.Length ? kind : CellKind.Text;
        power = power is [(byte)'+' or (byte)'-', ..] ? power[1..] : power;
        return !power.IsEmpty && Digits(power) == power.Length ? kind : CellKind.Text;
    }

    private static CellKind OfFormatted(ReadOnlySpan<byte> text) =>
        text.Length <= LongestFormatted && Formatted().IsMatch(Encoding.UTF8.GetString(text))
            ? CellKind.Formatted
            : CellKind.Text;

    private static int Digits(ReadOnlySpan<byte> text)
    {
        var count = 0;
        while (count < text.Length && char.IsAsciiDigit((char)text[count]))
            count++;
        return count;
    }

    [GeneratedRegex(
        @"^-?(\p{Sc}\s?-?)?([0-9]{1,3}([.,'\s\u2019][0-9]{3})+|[0-9]+)([.,][0-9]+)?(\s?[\p{Sc}%])?\z",
        RegexOptions.ExplicitCapture
    )]
    private static partial Regex Formatted();
}
