using System.Globalization;
using System.Numerics;
using System.Text.RegularExpressions;
using Reshape.Values;

namespace Reshape.Formats.Yaml;

/// <summary>What a scalar means: to us, by the 1.2 core schema, and to readers of YAML 1.1.</summary>
internal static partial class YamlSchema
{
    private const int MostRadixDigits = 1000;

    /// <summary>The tag, unless it only names a kind of data that a value has anyway.</summary>
    public static string? TagToKeep(string? tag) =>
        tag is "!" or "!!str" or "!!int" or "!!float" or "!!bool" or "!!null" or "!!map" or "!!seq" ? null : tag;

    /// <summary>
    /// The text of a scalar, if the printer would write its value in another way, which a reader could tell.
    /// </summary>
    public static string? SpellingToKeep(string text, string? tag, bool isPlain, Value value)
    {
        if (tag == "!!float")
            return $"{tag} {text}";
        if (!isPlain || (value.IsString && tag is not null && TagToKeep(tag) is null))
            return null;

        // No text at all is null, but a tag is given an empty string.
        if (text.Length == 0)
            return TagToKeep(tag) is null ? null : "";
        var differs = value.IsString ? LooksTyped(text) : text != YamlScalars.Write(value, isInFlow: false);
        return differs ? text : null;
    }

    /// <summary>A quick test that is true for all that <see cref="LooksTyped"/> is true for.</summary>
    public static bool MayLookTyped(ReadOnlySpan<char> text) =>
        text switch
        {
            [] or [(>= '0' and <= '9') or '-' or '+' or '.', ..] => true,
            [var first, ..] => text.Length <= "false".Length && "~<=yYnNoOtTfF".Contains(first),
        };

    /// <summary>The value of a scalar, or missing if its tag says that it is something else.</summary>
    public static Value Resolve(string text, string? tag, bool isPlain) =>
        tag switch
        {
            "!!null" => Resolve(text) is { Kind: ValueKind.Null } value ? value : default,
            "!!bool" => Resolve(text) is { Kind: ValueKind.Boolean } value ? value : default,
            "!!int" or "!!float" => ResolveNumber(text),
            _ => isPlain && (tag is null || tag is not ("!" or ['!', '!', ..])) ? Resolve(text) : text,
        };

    /// <summary>
    /// Whether a reader of YAML 1.1 or 1.2 would take this for something other than text if it had no quotes.
    /// </summary>
    public static bool LooksTyped(string text) =>
        MayLookTyped(text)
        && (
            !Resolve(text).IsString || NotFinite().IsMatch(text) || Yaml11Scalar().IsMatch(text) || LooksLikeDate(text)
        );

    public static bool LooksLikeDate(string text) => Timestamp().IsMatch(text);

    private static Value Resolve(string text) =>
        text switch
        {
            "" or "~" or "null" or "Null" or "NULL" => Value.Null,
            "true" or "True" or "TRUE" => true,
            "false" or "False" or "FALSE" => false,
            ['0', 'x', _, ..] => InRadix(text, 16),
            ['0', 'o', _, ..] => InRadix(text, 8),
            [(>= '0' and <= '9') or '-' or '+' or '.', ..]
                when !char.IsWhiteSpace(text[^1]) && NumberText.ParseLoosely(text) is { IsMissing: false } number =>
                number,
            _ => text,
        };

    // A value cannot hold infinity or NaN, so .inf and .nan stay text.
    private static Value ResolveNumber(string text)
    {
        var value = Resolve(text);
        if (value.IsNumber)
            return value;
        return NotFinite().IsMatch(text) ? text : default(Value);
    }

    /// <summary>The number after <c>0x</c> or <c>0o</c>, or the text itself if it is not one.</summary>
    private static Value InRadix(string text, int radix)
    {
        var number = BigInteger.Zero;
        foreach (var c in text.AsSpan(2))
        {
            var digit = DigitOf(c);
            if (digit >= radix || text.Length > MostRadixDigits)
                return text;
            number = (number * radix) + digit;
        }

        return NumberText.Keep(number.ToString(CultureInfo.InvariantCulture));
    }

    /// <summary>The value of a hexadecimal digit. Any other character is too large for every radix.</summary>
    private static int DigitOf(char c)
    {
        if (char.IsAsciiDigit(c))
            return c - '0';

        // Setting the bit 0x20 makes a letter lower case.
        return char.IsAsciiHexDigit(c) ? (c | 0x20) - 'a' + 10 : int.MaxValue;
    }

    [GeneratedRegex(@"^[-+]?\.(inf|nan)\z", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex NotFinite();

    // What YAML 1.1 does not read as text: its booleans, numbers in any base (1:30 is base 60), and the keys << and =.
    [GeneratedRegex(
        @"^(y|n|yes|no|on|off|true|false|null|<<|=|[-+]?(0[box][0-9a-f_]+|[0-9.][0-9_.]*(e[-+]?[0-9]+)?|[0-9][0-9_]*(:[0-5]?[0-9])+(\.[0-9_]*)?))\z",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture
    )]
    private static partial Regex Yaml11Scalar();

    [GeneratedRegex(
        @"^[0-9]{4}-[0-9]{1,2}-[0-9]{1,2}(([Tt]|[ \t]+)[0-9]{1,2}:[0-9]{2}:[0-9]{2}(\.[0-9]*)?([ \t]*(Z|[-+][0-9]{1,2}(:[0-9]{2})?))?)?\z",
        RegexOptions.ExplicitCapture
    )]
    private static partial Regex Timestamp();
}
