namespace Reshape.Verbs.JsonSchemas;

/// <summary>
/// What can be said of a subschema without any data, looking through its references and combinations. It may allow more
/// than the subschema does, and never less. Each part is worked out when first asked for, and a race only repeats that.
/// </summary>
internal sealed class Outline
{
    private readonly Subschema _schema;

    // Every one of the parts must hold, and at least one branch of each choice.
    private readonly Outline[] _parts;
    private readonly Outline[][] _choices;

    public Outline(Subschema schema)
    {
        StackGuard.Check();
        _schema = schema;
        _parts = [.. schema.Keywords.Where(keyword => keyword is AllOf or Reference).SelectMany(OutlinesOf)];
        _choices = [.. schema.Keywords.OfType<Alternatives>().Select(OutlinesOf)];

        Values = schema.Keywords.OfType<AllowedValues>().FirstOrDefault()?.Values
            ?? _parts.Select(part => part.Values).FirstOrDefault(values => values is not null)
            ?? _choices
                .Select(choice => Union(choice.Select(branch => branch.Values)))
                .FirstOrDefault(values => values is not null);
        Kinds = schema.Types;
        foreach (var part in _parts)
            Kinds &= part.Kinds;
        foreach (var choice in _choices)
            Kinds &= Union(choice.Select(branch => branch.Kinds));
        if (Values is not null)
            Kinds &= Union(Values.Select(KindNames.Of));
    }

    public Kinds Kinds { get; }

    /// <summary>The only values that can pass, or null if the schema does not list them.</summary>
    public Value[]? Values { get; }

    /// <summary>
    /// The keys that can have only certain values, such as <c>kind: {const: "circle"}</c>, with those.
    /// </summary>
    public Dictionary<string, Value[]> Tags => field ??= FindTags();

    /// <summary>Every keyword that may be applied to the value itself, in whichever branch.</summary>
    public Keyword[] Keywords => field ??= FindKeywords();

    /// <summary>The keys that any of those keywords names.</summary>
    public HashSet<string> Names => field ??= [.. Keywords.SelectMany(keyword => keyword.Names)];

    /// <summary>All the values of some lists, or null if one of the lists is.</summary>
    public static Value[]? Union(IEnumerable<Value[]?> lists) =>
        lists.Any(list => list is null) ? null : [.. lists.SelectMany(list => list!).Distinct()];

    public static Kinds Union(IEnumerable<Kinds> sets) => sets.Aggregate(Kinds.None, (all, kinds) => all | kinds);

    private static Outline[] OutlinesOf(Keyword keyword) => [.. keyword.InPlace.Select(schema => schema.Outline)];

    private Dictionary<string, Value[]> FindTags()
    {
        StackGuard.Check();
        var tags = new Dictionary<string, Value[]>();
        foreach (var (key, schema) in _schema.Keywords.OfType<Properties>().SelectMany(keyword => keyword.Named))
        {
            if (schema.Outline.Values is { } values)
                tags[key] = values;
        }

        foreach (var (key, values) in _parts.SelectMany(part => part.Tags))
            tags.TryAdd(key, values);
        foreach (var choice in _choices)
        {
            foreach (var key in choice[0].Tags.Keys)
            {
                if (Union(choice.Select(branch => branch.Tags.GetValueOrDefault(key))) is { } values)
                    tags.TryAdd(key, values);
            }
        }

        return tags;
    }

    private Keyword[] FindKeywords()
    {
        StackGuard.Check();
        var inner = _schema.Keywords.Where(keyword => keyword is not Negation).SelectMany(OutlinesOf);
        return [.. _schema.Keywords.Union(inner.SelectMany(outline => outline.Keywords))];
    }
}
