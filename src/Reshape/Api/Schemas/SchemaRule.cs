namespace Reshape;

/// <summary>
/// What a <see cref="Schema"/> asks of the values at one path. The name of a type converts to a rule.
/// </summary>
public sealed record SchemaRule
{
    /// <summary>Makes a rule that takes any of these types, or anything if there are none.</summary>
    /// <param name="types">
    /// From <c>string</c>, <c>number</c>, <c>integer</c>, <c>positiveInteger</c>, <c>boolean</c>, <c>array</c>,
    /// <c>object</c>, <c>date</c>, <c>timestamp</c>, <c>any</c>, and the schema's own.
    /// </param>
    public SchemaRule(params ReadOnlySpan<string> types) => Types = [.. types];

    /// <summary>The names of the types that it takes.</summary>
    public IReadOnlyList<string> Types { get; }

    /// <summary>Whether missing and null are faults. Otherwise they pass the whole rule.</summary>
    public bool Required { get; init; }

    /// <summary>
    /// A regular expression, bare or as <c>/pattern/flags</c>, that must match somewhere in the text.
    /// </summary>
    public string? Pattern { get; init; }

    /// <summary>The least number, or the least length of a string, array or object.</summary>
    public Value Min { get; init; }

    /// <summary>The greatest number, or the greatest length of a string, array or object.</summary>
    public Value Max { get; init; }

    /// <summary>An array of the values that are allowed.</summary>
    public Value OneOf { get; init; }

    /// <summary>
    /// A test of the value and the root. It runs only on a value that is there and has passed the rest of the rule.
    /// </summary>
    public Func<Value, Value, bool>? Test { get; init; }

    /// <summary>A schema for the items of an array.</summary>
    public Schema? Each { get; init; }

    /// <summary>What to say of any fault against this rule, in place of the usual sentence.</summary>
    public string? Message { get; init; }

    /// <summary>Makes a rule that only names a type.</summary>
    public static implicit operator SchemaRule(string type) => new(type);

    /// <summary>The part that can be written as data, so that one loader checks rules of both origins.</summary>
    internal Value ToValue() =>
        Value.Object(
            (
                "type",
                Types switch
                {
                    [] => Value.Missing,
                    [var only] => only,
                    _ => Value.Array(Types.Select(type => (Value)type)),
                }
            ),
            ("required", Required),
            ("pattern", Pattern ?? Value.Missing),
            ("min", Min),
            ("max", Max),
            ("oneOf", OneOf),
            ("message", Message ?? Value.Missing)
        );
}
