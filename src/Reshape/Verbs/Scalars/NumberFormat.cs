using System.Globalization;
using System.Numerics;
using Reshape.Values;

namespace Reshape.Verbs;

/// <summary>
/// A .NET number format, such as <c>#,##0.00</c> or <c>N2</c>, in the invariant culture. It rounds the digits that are
/// written, halves away from zero, as <c>round</c> does.
/// </summary>
internal sealed class NumberFormat
{
    private const int MostDecimalDigits = 28;

    private readonly string _text;
    private readonly bool _needsWhole;

    public NumberFormat(string text)
    {
        _text = text;
        var isStandard =
            text is [var letter, .. { Length: <= 2 } precision]
            && "BDEFGNPX".Contains(char.ToUpperInvariant(letter))
            && precision.All(char.IsAsciiDigit);
        _needsWhole = isStandard && "BDX".Contains(char.ToUpperInvariant(text[0]));
        if (!isStandard && !IsCustom(text))
            throw new ReshapeDataException($"{PathText.Quote(text)} is not a .NET number format")
            {
                Hint = "write it as in \"0.00\" or \"#,##0.00\", with a point before the decimals",
            };
    }

    public Value Write(Value number)
    {
        var culture = CultureInfo.InvariantCulture;
        if (Numbers.TryGetInteger(number, out var small))
            return small.ToString(_text, culture);
        var near = Numbers.ToDouble(number);
        if (!double.IsFinite(near))
            throw Description.Needs("formatNumber", "a number that a double can hold", number);

        var exact = ExactNumber.Of(number);
        var digits = NumberText.Print(number);
        if (exact.Point >= exact.Digits.Length)
            return BigInteger.Parse(digits, NumberStyles.Float, culture).ToString(_text, culture);
        if (_needsWhole)
            throw Description.Needs("formatNumber", $"a whole number for {PathText.Quote(_text)}", number);

        // A decimal has room for 28 digits, and the zeros after the point count.
        var fitsDecimal = exact.Point <= MostDecimalDigits && exact.Point > -10;
        return fitsDecimal
            ? decimal.Parse(digits, NumberStyles.Float, culture).ToString(_text, culture)
            : near.ToString(_text, culture);
    }

    // .NET would write printf's "%.2f", Python's ",.2f" and the European "#.##0,00" as nonsense, and report nothing.
    private static bool IsCustom(string text)
    {
        var pieces = FormatPiece.Split(text).Where(piece => piece.Quoted is null);
        var unquoted = string.Concat(pieces.Select(piece => piece.Written));
        if (!unquoted.AsSpan().ContainsAny('0', '#') || unquoted.AsSpan().ContainsAnyInRange('1', '9'))
            return false;
        if (unquoted is [>= 'A' and <= 'z', .. var rest] && rest.All(char.IsAsciiDigit))
            return false;
        if (unquoted is ['%', .., 'd' or 'f'] or ['{', ..] or [.., '.', '0', 'f'])
            return false;
        return !unquoted
            .Split(';')
            .Any(section => section.Contains('.') && section.LastIndexOf(',') > section.IndexOf('.'));
    }
}
