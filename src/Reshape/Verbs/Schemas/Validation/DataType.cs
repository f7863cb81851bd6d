using Reshape.Values;

namespace Reshape.Verbs.Schemas;

/// <summary>A type that a schema can name.</summary>
/// <param name="Name">Its name in a schema.</param>
/// <param name="Wanted">What it is, for a sentence that starts "must be".</param>
/// <param name="Accepts">The test, which never gets null or missing.</param>
internal sealed record DataType(string Name, string Wanted, Func<Value, bool> Accepts)
{
    private const long StartOf2201 = 7_289_654_400_000;

    public static IReadOnlyList<DataType> BuiltIn { get; } =
    [
        new("string", "a string", value => value.IsString),
        new("number", "a number", value => value.IsNumber),
        new("integer", "an integer", IsWhole),
        new("positiveInteger", "an integer that is not negative", value =>
            IsWhole(value) && Numbers.Compare(value, 0) >= 0
        ),
        new("boolean", "a boolean", value => value.Kind == ValueKind.Boolean),
        new("array", "an array", value => value.IsArray),
        new("object", "an object", value => value.IsObject),
        new("date", "an ISO 8601 date", value => value.IsString && Dates.ParseIso(value.AsString()) is not null),
        new("timestamp", "epoch milliseconds from 1970 to 2200", value =>
            Numbers.TryGetInteger(value, out var time) && time is >= 0 and < StartOf2201
        ),
        new("any", "anything", _ => true),
    ];

    private static bool IsWhole(Value value)
    {
        if (value.IsInteger)
            return true;
        if (!value.IsNumber)
            return false;
        // 1.0 and 1e30 are whole too: no significant digit stands after the point. Zero has no such digits at all.
        var number = ExactNumber.Of(value);
        return number.Digits.Length == 0 || number.Point >= number.Digits.Length;
    }
}
