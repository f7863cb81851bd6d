using System.Globalization;
using Microsoft.CodeAnalysis.CSharp;

namespace Reshape.Generator;

/// <summary>Writes the caller's names and constants as C#.</summary>
internal static class Literals
{
    public static string Name(string name) => SyntaxFacts.GetKeywordKind(name) != SyntaxKind.None ? "@" + name : name;

    public static string Of(object? value) =>
        value switch
        {
            null => "null",
            string text => SymbolDisplay.FormatLiteral(text, quote: true),
            char letter => SymbolDisplay.FormatLiteral(letter, quote: true),
            bool flag => flag ? "true" : "false",
            double number => Real(number, "double", number.ToString("G17", CultureInfo.InvariantCulture) + "D"),
            float number => Real(number, "float", number.ToString("G9", CultureInfo.InvariantCulture) + "F"),
            decimal number => number.ToString(CultureInfo.InvariantCulture) + "M",
            _ => Convert.ToString(value, CultureInfo.InvariantCulture),
        };

    private static string Real(double number, string type, string digits)
    {
        if (double.IsNaN(number))
            return $"{type}.NaN";
        if (double.IsPositiveInfinity(number))
            return $"{type}.PositiveInfinity";
        if (double.IsNegativeInfinity(number))
            return $"{type}.NegativeInfinity";
        return digits;
    }
}
