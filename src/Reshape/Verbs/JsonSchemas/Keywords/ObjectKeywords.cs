using Reshape.Values;

namespace Reshape.Verbs.JsonSchemas;

/// <summary><c>required</c>, or one entry of <c>dependentRequired</c>.</summary>
/// <param name="keys">The keys that must be there.</param>
/// <param name="trigger">The key that makes them required, or null if they always are.</param>
internal sealed class RequiredKeys(string[] keys, string? trigger = null) : Keyword(Kinds.Object)
{
    // Records mostly share a layout, and one that passed need not be searched again.
    private KeyLayout? _lastPassed;

    public override IEnumerable<string> Names => keys;

    public bool IsUnconditional => trigger is null;

    public override bool Accepts(Value value, Evaluation run, bool[]? evaluated)
    {
        var layout = value.Container.Layout;
        if (layout == _lastPassed || (trigger is not null && layout.Find(trigger) < 0))
            return true;
        foreach (var key in keys)
        {
            if (layout.Find(key) < 0)
                return false;
        }

        _lastPassed = layout;
        return true;
    }

    public override IEnumerable<Finding> Explain(Value value, Evaluation run)
    {
        var sentence = trigger is null ? Finding.IsRequired : $"is required when {Finding.Key(trigger)} is there";
        return keys.Where(key => value[key].IsMissing).Select(key => new Finding("required", sentence).Under(key));
    }
}

/// <summary><c>properties</c>, <c>patternProperties</c> and <c>additionalProperties</c>.</summary>
internal sealed class Properties(
    Dictionary<string, Subschema> named,
    (EcmaRegex Pattern, Subschema Schema)[] patterned,
    Subschema? additional
) : Keyword(Kinds.Object)
{
    // Which subschemas each slot has, in the last layout seen. Threads replace it whole.
    private Plan? _lastPlan;

    public Dictionary<string, Subschema> Named => named;

    public override IEnumerable<string> Names => named.Keys;

    /// <summary>The subschemas that the value of a key must pass.</summary>
    public Subschema[] For(string key)
    {
        Subschema[] schemas = named.TryGetValue(key, out var own) ? [own] : [];
        foreach (var (pattern, schema) in patterned)
        {
            if (pattern.IsMatch(key))
                schemas = [.. schemas, schema];
        }

        return schemas is [] && additional is not null ? [additional] : schemas;
    }

    public override bool Accepts(Value value, Evaluation run, bool[]? evaluated)
    {
        var children = value.Container.Items;
        var plan = PlanFor(value.Container.Layout);
        for (var slot = 0; slot < children.Length; slot++)
        {
            foreach (var schema in plan.Slots[slot] ??= For(plan.Layout.Keys[slot]))
            {
                if (!schema.Accepts(children[slot], run))
                    return false;
                evaluated?[slot] = true;
            }
        }

        return true;
    }

    public override IEnumerable<Finding> Explain(Value value, Evaluation run) =>
        from entry in value.Keys.Index()
        from schema in For(entry.Item)
        from finding in schema == additional && schema.Types == Kinds.None
            ? [Unknown(entry.Item, value)]
            : schema.ExplainChild(value, entry.Index, run)
        select finding;

    private Finding Unknown(string key, Value owner)
    {
        // Where only patterns name the keys, there is no nearest name, and the patterns are what the reader needs.
        if (named.Count == 0 && patterned.Length > 0)
        {
            var patterns = string.Join(" or ", patterned.Select(entry => entry.Pattern));
            return new Finding("unknown", $"is not in the schema, where a key must match {patterns}").Under(key);
        }

        return Finding.UnknownKey(key, owner, named.Keys);
    }

    private Plan PlanFor(KeyLayout layout)
    {
        if (_lastPlan is { } last && last.Layout == layout)
            return last;
        var plan = new Plan(layout, new Subschema[layout.Keys.Length][]);
        if (LayoutCache.IsWorthKeeping(layout))
            _lastPlan = plan;
        return plan;
    }

    private sealed record Plan(KeyLayout Layout, Subschema[]?[] Slots);
}

/// <summary><c>propertyNames</c>.</summary>
internal sealed class PropertyNames(Subschema schema) : Keyword(Kinds.Object)
{
    public override bool Accepts(Value value, Evaluation run, bool[]? evaluated) =>
        value.Keys.All(key => schema.Accepts(key, run));

    public override IEnumerable<Finding> Explain(Value value, Evaluation run) =>
        from key in value.Keys
        from finding in schema.Explain(key, run)
        select new Finding("unknown", $"has a name that {finding.Message}").Under(key);
}

/// <summary>One entry of <c>dependentSchemas</c>.</summary>
internal sealed class DependentSchema(string trigger, Subschema schema) : Keyword(Kinds.Object)
{
    public override IEnumerable<Subschema> InPlace => [schema];

    public override bool Accepts(Value value, Evaluation run, bool[]? evaluated) =>
        value[trigger].IsMissing || schema.Accepts(value, run, evaluated);

    public override IEnumerable<Finding> Explain(Value value, Evaluation run) =>
        schema.Types == Kinds.None ? [Finding.NotAllowed.Under(trigger)] : schema.Explain(value, run);
}
