using System.Globalization;
using System.Numerics;
using Reshape.Values;
using Reshape.Verbs.Schemas;

namespace Reshape.Verbs.JsonSchemas;

/// <summary>A keyword that is one test of the value, with one sentence for failing it.</summary>
internal sealed class Assertion(Kinds appliesTo, string code, Func<Value, bool> test, Func<Value, string> sentence)
    : Keyword(appliesTo)
{
    public static Assertion Bound(Value bound, string relation, Func<int, bool> acceptsOrder) =>
        new(
            Kinds.Number,
            "range",
            number => acceptsOrder(Numbers.Compare(number, bound)),
            number => $"must be {relation} {bound}, but is {Constraints.Describe(number)}"
        );

    /// <summary>A bound on the length of a string, an array or an object.</summary>
    public static Assertion Size(Kinds kind, string unit, long bound, bool isLeast) =>
        new(
            kind,
            "range",
            value => isLeast ? SizeOf(value) >= bound : SizeOf(value) <= bound,
            value =>
                $"must have at {(isLeast ? "least" : "most")} {Finding.Counted(bound, unit)}, but has {SizeOf(value)}"
        );

    public static Assertion MultipleOf(Value divisor) =>
        new(
            Kinds.Number,
            "range",
            number => IsMultiple(number, divisor),
            number => $"must be a multiple of {divisor}, but is {Constraints.Describe(number)}"
        );

    public static Assertion Text(string sentence, Func<string, bool> test) =>
        new(Kinds.String, "format", text => test(text.AsString()), _ => sentence);

    public override bool Accepts(Value value, Evaluation run, bool[]? evaluated) => test(value);

    public override IEnumerable<Finding> Explain(Value value, Evaluation run) => [new(code, sentence(value))];

    private static int SizeOf(Value value) => value.IsString ? CodePoints.Count(value.AsString()) : value.Count;

    // By the digits, since in doubles 19.99 is no multiple of 0.01.
    private static bool IsMultiple(Value number, Value divisor)
    {
        if (number.IsInteger && divisor.IsInteger)
            return number.Integer % divisor.Integer == 0;
        var dividend = ExactNumber.Of(number);
        if (dividend.Digits.Length == 0)
            return true;

        // The quotient is the ratio of the digits, times ten to this power.
        var unit = ExactNumber.Of(divisor);
        var shift = (dividend.Point - dividend.Digits.Length) - (unit.Point - unit.Digits.Length);
        if (shift < 0)
            return false;
        var modulus = BigInteger.Parse(unit.Digits, CultureInfo.InvariantCulture);
        var digits = BigInteger.Parse(dividend.Digits, CultureInfo.InvariantCulture);
        return digits * BigInteger.ModPow(10, shift, modulus) % modulus == 0;
    }
}

/// <summary><c>enum</c> and <c>const</c>.</summary>
internal sealed class AllowedValues(Value[] values) : Keyword
{
    private const int ShortList = 8;

    private readonly HashSet<Value>? _set = values.Length > ShortList ? [.. values] : null;

    public Value[] Values => values;

    public override bool Accepts(Value value, Evaluation run, bool[]? evaluated) =>
        _set?.Contains(value) ?? values.AsSpan().Contains(value);

    public override IEnumerable<Finding> Explain(Value value, Evaluation run) => [Finding.NotAmong(values, value)];
}
