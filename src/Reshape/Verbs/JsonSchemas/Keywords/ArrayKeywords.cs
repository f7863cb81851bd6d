namespace Reshape.Verbs.JsonSchemas;

/// <summary>A subschema for each of the first items, and perhaps one for the rest.</summary>
internal sealed class Items(Subschema[] first, Subschema? rest) : Keyword(Kinds.Array)
{
    /// <summary>The subschema of an index, or null if it has none.</summary>
    public Subschema? For(int index) => index < first.Length ? first[index] : rest;

    public override bool Accepts(Value value, Evaluation run, bool[]? evaluated)
    {
        var items = value.Items;
        for (var i = 0; i < items.Length && For(i) is { } schema; i++)
        {
            if (!schema.Accepts(items[i], run))
                return false;
            evaluated?[i] = true;
        }

        return true;
    }

    public override IEnumerable<Finding> Explain(Value value, Evaluation run) =>
        Enumerable.Range(0, value.Count).SelectMany(i => For(i)?.ExplainChild(value, i, run) ?? []);
}

/// <summary><c>contains</c>, <c>minContains</c> and <c>maxContains</c>.</summary>
/// <param name="schema">What the items that count must pass.</param>
/// <param name="least">The fewest of them.</param>
/// <param name="most">The most of them.</param>
/// <param name="marksItems">Whether they count as evaluated, as they do since 2020-12.</param>
internal sealed class Contains(Subschema schema, long least, long most, bool marksItems) : Keyword(Kinds.Array)
{
    public override bool Accepts(Value value, Evaluation run, bool[]? evaluated)
    {
        var count = CountMatches(value, run, marksItems ? evaluated : null);
        return count >= least && count <= most;
    }

    public override IEnumerable<Finding> Explain(Value value, Evaluation run)
    {
        var count = CountMatches(value, run, evaluated: null);
        var bound = count < least ? $"least {Finding.Counted(least, "item")}" : $"most {Finding.Counted(most, "item")}";
        return [new("range", $"must have at {bound} matching {Finding.NameOf(schema)}, but has {count}")];
    }

    private int CountMatches(Value array, Evaluation run, bool[]? evaluated)
    {
        var count = 0;
        var items = array.Items;
        for (var i = 0; i < items.Length; i++)
        {
            if (!schema.Accepts(items[i], run))
                continue;
            count++;
            evaluated?[i] = true;
        }

        return count;
    }
}

/// <summary><c>uniqueItems</c>.</summary>
internal sealed class UniqueItems() : Keyword(Kinds.Array)
{
    public override bool Accepts(Value value, Evaluation run, bool[]? evaluated) =>
        value.Count < 2 || !Explain(value, run).Any();

    public override IEnumerable<Finding> Explain(Value value, Evaluation run)
    {
        var firstSeen = new Dictionary<Value, int>();
        foreach (var (index, item) in value.Index())
        {
            if (!firstSeen.TryAdd(item, index))
                yield return new Finding("other", $"must be unique, but repeats [{firstSeen[item]}]").Under(index);
        }
    }
}
