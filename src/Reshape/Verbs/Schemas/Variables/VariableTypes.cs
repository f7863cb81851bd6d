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
    /// Finds the type that a rule names. A caller's parser comes first, so that a type added to the list above breaks
    /// no map.
    /// </summary>
    public static VariableType Of(Definition rule, IReadOnlyDictionary<string, Func<string, Value, Value>>? parsers)
    {
        var name = rule["type"].IsMissing ? "string" : rule["type"].Text("the name of a type");
        if (parsers?.GetValueOrDefault(name) is { } parser)
            return new($"a valid {name}", text => Attempt(parser, text, rule.Value));
        if (!Names.Contains(name))
            throw rule["type"]
                .Unknown("type", name, [.. Names.Union(parsers?.Keys.Order(StringComparer.Ordinal).ToArray() ?? [])]);
        RefuseUnless("integer", "radix");
        RefuseUnless("boolean", "strict");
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

        void RefuseUnless(string type, string option)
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
        if (!option.IsMissing && !(Numbers.TryGetInteger(option.Value, out radix) && radix is >= 2 and <= 36))
            throw option.Expected("a radix from 2 to 36");
        return new(radix == 10 ? "an integer" : FormattableString.Invariant($"an integer in radix {radix}"), text =>
            ParseInteger(text.AsSpan().Trim(), (int)radix)
        );
    }

    private static Value ParseInteger(ReadOnlySpan<char> text, int radix)
    {
        var digits = text is ['-' or '+', .. var unsigned] ? unsigned : text;
        if (
            digits is ['0', var mark, .. var rest]
            && (mark, radix) is ('x' or 'X', 16) or ('o' or 'O', 8) or ('b' or 'B', 2)
        )
            digits = rest;
        if (digits.Length is 0 or > MostDigits)
            return default;
        var number = BigInteger.Zero;
        foreach (var c in digits)
        {
            var digit =
                char.IsAsciiDigit(c) ? c - '0'
                : char.IsAsciiLetter(c) ? char.ToLowerInvariant(c) - 'a' + 10
                : radix;
            if (digit >= radix)
                return default;
            number = (number * radix) + digit;
        }

        return NumberText.Keep((text[0] == '-' ? -number : number).ToString(CultureInfo.InvariantCulture));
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
        if (Dates.ParseIso(text.Trim()) is { } date)
            return date.ToUniversalTime();
        return
            long.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out var milliseconds)
            && milliseconds >= DateTimeOffset.MinValue.ToUnixTimeMilliseconds()
            && milliseconds <= DateTimeOffset.MaxValue.ToUnixTimeMilliseconds()
            ? DateTimeOffset.FromUnixTimeMilliseconds(milliseconds)
            : Value.Missing;
    }

    private static Value ParseRegex(string text)
    {
        text = text.Trim();
        if (text is not ['/', ..] || text.LastIndexOf('/') is not (> 0 and var end))
            return default;
        try
        {
            Regexes.Create(text[1..end], text[(end + 1)..]);
            return text;
        }
        catch (ReshapeDataException)
        {
            return default;
        }
    }
}
