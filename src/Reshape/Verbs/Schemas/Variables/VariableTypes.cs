using System.Globalization;
using System.Numerics;
using Reshape.Values;

namespace Reshape.Verbs.Schemas;

/// <summary>
/// How to read the text of a variable. <paramref name="Parse"/> gives missing for text that is not
/// <paramref name="Wanted"/>.
/// </summary>
internal sealed record VariableType(string Wanted, Func<string, Value> Parse);

/// <summary>
/// The types of an environment map. No error from here holds any of a variable's text, which may be a secret.
/// </summary>
internal static class VariableTypes
{
    // Changing the radix of a number takes quadratic time.
    private const int MostDigits = 4096;

    private static readonly string[] Names =
    [
        "string",
        "number",
        "integer",
        "boolean",
        "object",
        "list",
        "date",
        "regexp",
    ];

    /// <summary>
    /// Finds the type that a rule names. A caller's parser comes first, so a type added to the list above breaks
    /// no map.
    /// </summary>
    public static VariableType Of(Definition rule, IReadOnlyDictionary<string, Func<string, Value, Value>>? parsers)
    {
        var name = rule["type"].IsMissing ? "string" : rule["type"].Text("the name of a type");
        if (parsers?.GetValueOrDefault(name) is { } parser)
            return new($"a valid {name}", text => Attempt(parser, text, rule.Value));
        if (!Names.Contains(name))
        {
            var callerNames = parsers?.Keys.Order(StringComparer.Ordinal).ToArray() ?? [];
            throw rule["type"].Unknown("type", name, [.. Names.Union(callerNames)]);
        }

        AllowOnlyFor(type: "integer", option: "radix");
        AllowOnlyFor(type: "boolean", option: "strict");
        rule.RefuseOptionsBut(["keypath", "type", "default", "required", "radix", "strict"]);
        return name switch
        {
            "number" => new("a number", text => NumberText.ParseLoosely(text)),
            "integer" => Integer(rule["radix"]),
            "boolean" => Boolean(rule["strict"].Flag()),
            "object" => new("JSON", text => Value.TryParse(text, out var value) ? value : default),
            "list" => new("a list", ParseList),
            "date" => new("an ISO 8601 date or epoch milliseconds", ParseDate),
            "regexp" => new("a regular expression written /pattern/flags, with flags from i, m and s", ParseRegex),
            _ => new("text", text => text),
        };

        void AllowOnlyFor(string type, string option)
        {
            if (name != type && !rule[option].IsMissing)
                throw rule[option].Mistake($"{option} is an option of the type {type}, and this type is {name}");
        }
    }

    // The exception is dropped because its message often quotes the text, as that of int.Parse does.
    private static Value Attempt(Func<string, Value, Value> parser, string text, Value rule)
    {
        try
        {
            return parser(text, rule);
        }
        catch (Exception failure) when (failure is not (OutOfMemoryException or OperationCanceledException))
        {
            return default;
        }
    }

    private static VariableType Integer(Definition option)
    {
        long radix = 10;
        if (!option.IsMissing)
        {
            var isInteger = Numbers.TryGetInteger(option.Value, out radix);
            if (!isInteger || radix is < 2 or > 36)
                throw option.Expected("a radix from 2 to 36");
        }

        var wanted = radix == 10 ? "an integer" : FormattableString.Invariant($"an integer in radix {radix}");
        return new(wanted, text => ParseInteger(text.AsSpan().Trim(), (int)radix));
    }

    private static Value ParseInteger(ReadOnlySpan<char> text, int radix)
    {
        var digits = text is ['-' or '+', .. var unsigned] ? unsigned : text;
        if (digits is ['0', var letter, .. var rest] && IsPrefixLetter(letter, radix))
            digits = rest;
        if (digits.Length is 0 or > MostDigits)
            return default;
        var number = BigInteger.Zero;
        foreach (var c in digits)
        {
            var digit = DigitValue(c);
            if (digit >= radix)
                return default;
            number = (number * radix) + digit;
        }

        if (text[0] == '-')
            number = -number;
        return NumberText.Keep(number.ToString(CultureInfo.InvariantCulture));
    }

    /// <summary>
    /// Whether this is the letter of the prefix <c>0x</c>, <c>0o</c> or <c>0b</c> that suits the radix.
    /// </summary>
    private static bool IsPrefixLetter(char letter, int radix) =>
        (letter, radix) is ('x' or 'X', 16) or ('o' or 'O', 8) or ('b' or 'B', 2);

    /// <summary>0 to 35 for a digit or a letter. Any other character gets a value too high for every radix.</summary>
    private static int DigitValue(char c)
    {
        if (char.IsAsciiDigit(c))
            return c - '0';
        if (char.IsAsciiLetter(c))
            return char.ToLowerInvariant(c) - 'a' + 10;
        return int.MaxValue;
    }

    private static VariableType Boolean(bool strict) =>
        new(strict ? "true or false" : "a boolean (true, True, TRUE, t, T, false, False, FALSE, f or F)", text =>
            text.Trim() switch
            {
                "true" => true,
                "false" => false,
                "True" or "TRUE" or "t" or "T" when !strict => true,
                "False" or "FALSE" or "f" or "F" when !strict => false,
                _ => Value.Missing,
            }
        );

    private static Value ParseList(string text) =>
        string.IsNullOrWhiteSpace(text)
            ? Value.EmptyArray
            : Value.Array(text.Split(',', StringSplitOptions.TrimEntries).Select(item => (Value)item));

    private static Value ParseDate(string text)
    {
        if (Dates.Read(text) is { } date)
            return date.In(zone: null).ToUniversalTime();
        if (!long.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out var milliseconds))
            return Value.Missing;
        var isInRange =
            milliseconds >= DateTimeOffset.MinValue.ToUnixTimeMilliseconds()
            && milliseconds <= DateTimeOffset.MaxValue.ToUnixTimeMilliseconds();
        return isInRange ? DateTimeOffset.FromUnixTimeMilliseconds(milliseconds) : Value.Missing;
    }

    private static Value ParseRegex(string text)
    {
        text = text.Trim();
        var end = text.LastIndexOf('/');
        if (!text.StartsWith('/') || end == 0)
            return default;
        try
        {
            // It is compiled only to see that it is valid. The value is the text.
            Regexes.Create(text[1..end], text[(end + 1)..]);
            return text;
        }
        catch (ReshapeDataException)
        {
            return default;
        }
    }
}
