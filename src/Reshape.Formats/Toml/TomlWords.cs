using System.Buffers;
using System.Globalization;
using Reshape.Formats.Text;
using Reshape.Values;

namespace Reshape.Formats.Toml;

/// <summary>The values that stand without quotes: booleans, numbers, dates and times.</summary>
internal static class TomlWords
{
    public static readonly SearchValues<char> HexDigits = SearchValues.Create("0123456789ABCDEFabcdef");

    private static readonly SearchValues<char> DecimalDigits = SearchValues.Create("0123456789");

    /// <summary>The value that a word spells, or missing.</summary>
    public static Value Read(ReadOnlySpan<char> word)
    {
        if (word is "true" or "false")
            return word is "true";
        if (IsLiteral(word))
            return word.ToString();
        return word switch
        {
            ['0', 'x', .. var digits] => ReadBits(digits, bitsPerDigit: 4),
            ['0', 'o', .. var digits] => ReadBits(digits, bitsPerDigit: 3),
            ['0', 'b', .. var digits] => ReadBits(digits, bitsPerDigit: 1),
            _ => ReadDecimal(word),
        };
    }

    /// <summary>Whether a word is a date, a time, <c>inf</c> or <c>nan</c>, which are all read as text.</summary>
    public static bool IsLiteral(ReadOnlySpan<char> word) =>
        WithoutSign(word) is "inf" or "nan" || TomlDates.IsDateOrTime(word);

    /// <summary>Why a word is no value, and what to do about it.</summary>
    public static (string Reason, string? Hint) Explain(string word)
    {
        const string needsQuotes = "text needs quotes";
        var shown = Warnings.Show(word);
        var digits = WithoutSign(word);
        if (IsDigits(digits, DecimalDigits))
            return digits[0] == '0'
                ? ($"the integer {shown} starts with a zero", "octal is written as 0o755, and text needs quotes")
                : ($"the integer {shown} passes 64 bits", needsQuotes);
        if (word is ['0', 'x' or 'o' or 'b', ..])
            return ($"{shown} is not an integer of at most 64 bits", needsQuotes);
        if (word is [_, _, _, _, '-', ..] or [_, _, ':', ..] && char.IsAsciiDigit(word[0]))
            return ($"{shown} is not a valid date or time", needsQuotes);
        return ($"{shown} is not a number, a boolean or a date", needsQuotes);
    }

    private static ReadOnlySpan<char> WithoutSign(ReadOnlySpan<char> word) =>
        word is ['+' or '-', ..] ? word[1..] : word;

    /// <summary>Whether the text is digits, with any underscore between two of them.</summary>
    private static bool IsDigits(ReadOnlySpan<char> text, SearchValues<char> digits)
    {
        foreach (var group in text.Split('_'))
        {
            if (text[group].IsEmpty || text[group].ContainsAnyExcept(digits))
                return false;
        }

        return true;
    }

    // These have no sign. Masks and hashes use all 64 bits, so they are read past the largest long.
    private static Value ReadBits(ReadOnlySpan<char> digits, int bitsPerDigit)
    {
        if (!IsDigits(digits, HexDigits))
            return default;
        UInt128 number = 0;
        foreach (var c in digits)
        {
            if (c == '_')
                continue;
            var digit = char.IsAsciiDigit(c) ? c - '0' : char.ToLowerInvariant(c) - 'a' + 10;
            number = (number << bitsPerDigit) + (uint)digit;
            if (digit >= 1 << bitsPerDigit || number > ulong.MaxValue)
                return default;
        }

        return NumberText.Keep(number.ToString(CultureInfo.InvariantCulture));
    }

    private static Value ReadDecimal(ReadOnlySpan<char> word)
    {
        var rest = WithoutSign(word);
        var exponent = rest.IndexOfAny('e', 'E');
        if (exponent >= 0)
        {
            if (!IsDigits(WithoutSign(rest[(exponent + 1)..]), DecimalDigits))
                return default;
            rest = rest[..exponent];
        }

        var point = rest.IndexOf('.');
        if (point >= 0)
        {
            if (!IsDigits(rest[(point + 1)..], DecimalDigits))
                return default;
            rest = rest[..point];
        }

        if (!IsDigits(rest, DecimalDigits) || rest is ['0', _, ..])
            return default;
        if (word.Contains('_'))
            word = word.ToString().Replace("_", "", StringComparison.Ordinal);
        var number = NumberText.Keep(word.TrimStart('+'));
        var isFloat = exponent >= 0 || point >= 0;
        // "-0" is kept as text, since an integer would lose its sign.
        return isFloat || number.Form == Form.Integer || word is "-0" ? number : default;
    }
}
