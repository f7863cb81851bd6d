namespace Reshape.Verbs.JsonSchemas;

/// <summary><c>$ref</c>, <c>$dynamicRef</c> or <c>$recursiveRef</c>.</summary>
internal sealed class Reference : Keyword
{
    /// <summary>
    /// Where it leads, unless the dynamic scope says otherwise. It is set once all of its document is read.
    /// </summary>
    public Subschema Target { get; set; } = null!;

    /// <summary>The anchor to look for in the dynamic scope, or null if the target is always the same.</summary>
    public string? DynamicAnchor { get; set; }

    public override IEnumerable<Subschema> InPlace => DynamicAnchor is null ? [Target] : [];

    public override bool Accepts(Value value, Evaluation run, bool[]? evaluated) =>
        run.Follow(TargetIn(run), value, evaluated);

    public override IEnumerable<Finding> Explain(Value value, Evaluation run) => run.Explain(TargetIn(run), value);

    private Subschema TargetIn(Evaluation run) =>
        DynamicAnchor is null ? Target : run.Scope?.Find(DynamicAnchor) ?? Target;
}

/// <summary><c>allOf</c>.</summary>
internal sealed class AllOf(Subschema[] parts) : Keyword
{
    public override IEnumerable<Subschema> InPlace => parts;

    public override bool Accepts(Value value, Evaluation run, bool[]? evaluated)
    {
        foreach (var part in parts)
        {
            if (!part.Accepts(value, run, evaluated))
                return false;
        }

        return true;
    }

    public override IEnumerable<Finding> Explain(Value value, Evaluation run) =>
        parts.SelectMany(part => part.Explain(value, run));
}

/// <summary><c>if</c>, <c>then</c> and <c>else</c>.</summary>
internal sealed class Conditional(Subschema condition, Subschema? then, Subschema? otherwise) : Keyword
{
    public override IEnumerable<Subschema> InPlace => new[] { condition, then, otherwise }.OfType<Subschema>();

    public override bool Accepts(Value value, Evaluation run, bool[]? evaluated) =>
        Choose(value, run, evaluated)?.Accepts(value, run, evaluated) ?? true;

    public override IEnumerable<Finding> Explain(Value value, Evaluation run) =>
        Choose(value, run, evaluated: null)!.Explain(value, run);

    private Subschema? Choose(Value value, Evaluation run, bool[]? evaluated) =>
        condition.AcceptsOnTrial(value, run, evaluated) ? then : otherwise;
}

/// <summary><c>not</c>.</summary>
internal sealed class Negation(Subschema schema) : Keyword
{
    public override IEnumerable<Subschema> InPlace => [schema];

    public override bool Accepts(Value value, Evaluation run, bool[]? evaluated) => !schema.Accepts(value, run);

    public override IEnumerable<Finding> Explain(Value value, Evaluation run) =>
        schema.Keywords switch
        {
            [] when schema.Types == Kinds.All => [Finding.NotAllowed],
            [] => [new("type", $"must not be {Finding.Wanted(schema.Types)}")],
            [RequiredKeys { IsUnconditional: true } keys] when value.IsObject && keys.Names.Any() =>
            [
                Forbidden([.. keys.Names]),
            ],
            _ when schema.Outline.Values is { } values => [new("other", $"must not be {Finding.Listed(values)}")],
            _ => [new("other", $"must not match {Finding.NameOf(schema)}")],
        };

    private static Finding Forbidden(string[] keys)
    {
        if (keys is [var only])
            return Finding.NotAllowed.Under(only);
        var others = string.Join(" and ", keys[..^1].Select(Finding.Key));
        return new Finding("other", $"is not allowed together with {others}").Under(keys[^1]);
    }
}
