using Reshape.Values;
using Reshape.Verbs.JsonSchemas;

namespace Reshape.Verbs.Schemas;

/// <summary>What one rule of a schema asks of each value that its path leads to.</summary>
internal sealed record Constraints
{
    public static readonly Constraints None = new();

    public DataType[] Types { get; init; } = [];

    public bool Required { get; init; }

    public TextPattern? Pattern { get; init; }

    public Value Min { get; init; }

    public Value Max { get; init; }

    public Value OneOf { get; init; }

    /// <summary>A test of the value and the root.</summary>
    public Func<Value, Value, bool>? Test { get; init; }

    /// <summary>The text of <see cref="Test"/>, if it was written as text.</summary>
    public string? TestText { get; init; }

    public string? Message { get; init; }

    /// <summary>A JSON Schema that the value must pass. A rule that has one has nothing else.</summary>
    public CompiledJsonSchema? JsonSchema { get; init; }

    /// <summary>
    /// Names a value in a sentence. Strings are left out, since faults go into logs and responses and a string may be a
    /// password.
    /// </summary>
    public static string Describe(Value value)
    {
        if (value.IsString)
            return "a string";
        return value.IsContainer ? Description.Of(value) : Description.Preview(value, 40);
    }

    /// <summary>Gives the first fault that applies to a value that is there, or null if it passes.</summary>
    public (string Code, string Sentence)? Judge(Value value, Value root)
    {
        // The code follows the test that is running, so an error in that test is reported under it.
        var code = "type";
        try
        {
            if (!HasType(value))
                return (code, TypeFault(value));
            code = "format";
            if (
                Pattern is not null
                && (value.IsContainer || !Pattern.IsMatch(value.IsString ? value : (Value)value.ToJson()))
            )
                return (code, $"must match {Pattern}");
            if (RangeFault(value) is { } sentence)
                return ("range", sentence);
            code = "other";
            if (!OneOf.IsMissing && ItemIndex.Find(OneOf.Container, value) < 0)
                return (code, $"must be one of {Description.Preview(OneOf, 200)}");
            if (Test is null || Test(value, root))
                return null;
            return (code, TestText is null ? "is not valid" : $"must pass the rule {TestText}");
        }
        catch (ReshapeDataException error)
        {
            // A rule that trips over other bad data must not hide the rest of the faults.
            return (code, $"could not be checked: {error.Reason}");
        }
    }

    public bool HasType(Value value)
    {
        foreach (var type in Types)
        {
            if (type.Accepts(value))
                return true;
        }

        return Types.Length == 0;
    }

    private string TypeFault(Value value)
    {
        var wanted = string.Join(" or ", Types.Select(type => type.Wanted));
        // "Must be a date, but is a string" would mislead, since a date is a string. A caller's type may be one too.
        if (value.IsString && Array.Exists(Types, type => type.Name == "date" || !DataType.BuiltIn.Contains(type)))
            return $"must be {wanted}";
        return $"must be {wanted}, but is {Describe(value)}";
    }

    private string? RangeFault(Value value)
    {
        if ((Min.IsMissing && Max.IsMissing) || value.Kind == ValueKind.Boolean)
            return null;
        var size = SizeOf(value);
        if (!Min.IsMissing && Numbers.Compare(size, Min) < 0)
            return OutOfRange(value, size, "at least", Min);
        if (!Max.IsMissing && Numbers.Compare(size, Max) > 0)
            return OutOfRange(value, size, "at most", Max);
        return null;
    }

    /// <summary>What min and max apply to: a number itself, or the length of anything else.</summary>
    private static Value SizeOf(Value value)
    {
        if (value.IsNumber)
            return value;
        return value.IsString ? CodePoints.Count(value.AsString()) : value.Count;
    }

    private static string OutOfRange(Value value, Value size, string relation, Value bound)
    {
        if (value.IsNumber)
            return $"must be {relation} {bound}, but is {Describe(size)}";
        var unit = value switch
        {
            { IsString: true } => "character",
            { IsArray: true } => "item",
            _ => "key",
        };
        var plural = bound == 1 ? "" : "s";
        return $"must have {relation} {bound} {unit}{plural}, but has {size}";
    }
}
