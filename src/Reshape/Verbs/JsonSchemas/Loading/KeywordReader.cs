using Reshape.Values;
using Reshape.Verbs.Schemas;

namespace Reshape.Verbs.JsonSchemas;

/// <summary>Reads the keywords of one subschema, and refuses any that is malformed.</summary>
internal sealed class KeywordReader(JsonSchemaLoader loader, Site site)
{
    private readonly List<Keyword> _keywords = [];

    private Dialect Dialect => site.Resource.Dialect;

    public void ReadInto(Subschema schema)
    {
        if (site.Value.Kind == ValueKind.Boolean)
        {
            schema.Types = site.Value.AsBoolean() ? Kinds.All : Kinds.None;
            return;
        }

        if (!site.Value.IsObject)
            throw site.Definition.Expected("a schema, which is an object, true or false");
        schema.Title = site.Value["title"].IsString ? site.Value["title"].AsString() : null;
        foreach (var (_, definition) in Entries("$defs").Concat(Entries("definitions")))
            loader.Define(definition);
        if (Dialect.RefStandsAlone && site.Has("$ref"))
        {
            schema.Keywords = [loader.Refer(site["$ref"], isDynamic: false)];
            return;
        }

        schema.Types = site.Has("type") ? ReadTypes(site.Definition["type"]) : Kinds.All;
        ReadValues();
        ReadNumbers();
        ReadStrings();
        ReadArrays();
        ReadObjects();
        ReadCombinations();
        ReadUnevaluated("unevaluatedItems", Kinds.Array, schema);
        ReadUnevaluated("unevaluatedProperties", Kinds.Object, schema);
        schema.Keywords = [.. _keywords];
    }

    private static IEnumerable<Definition> ItemsOf(Definition array) =>
        Enumerable.Range(0, array.Value.Count).Select(index => array[index]);

    private static Kinds ReadTypes(Definition types) =>
        types.Value is { IsArray: true, Count: > 0 } ? Outline.Union(ItemsOf(types).Select(ReadType)) : ReadType(types);

    private static Kinds ReadType(Definition type)
    {
        if (type.Value.Kind == ValueKind.Null)
            throw type.Expected("the name of a type", "write \"null\" in quotes");
        var name = type.Text("the name of a type");
        foreach (var known in KindNames.Types)
        {
            if (known.Name == name)
                return known.Kinds;
        }

        throw type.Unknown("type", name, [.. KindNames.Types.Select(known => known.Name)]);
    }

    private static string[] ReadKeys(Definition keys) =>
        keys.Value.IsArray
            ? [.. ItemsOf(keys).Select(key => key.Text("a key"))]
            : throw keys.Expected(
                "an array of keys",
                "list them beside \"properties\", as in \"required\": [\"name\"]"
            );

    private void ReadValues()
    {
        if (site.Has("const"))
            _keywords.Add(new AllowedValues([site.Value["const"]]));
        if (!site.Has("enum"))
            return;
        if (!site.Value["enum"].IsArray)
            throw site.Definition["enum"].Expected("an array");
        _keywords.Add(new AllowedValues([.. site.Value["enum"]]));
    }

    private void ReadNumbers()
    {
        ReadBound("minimum", "exclusiveMinimum", "at least", "more than", side: 1);
        ReadBound("maximum", "exclusiveMaximum", "at most", "less than", side: -1);
        if (Number("multipleOf") is not { } divisor)
            return;
        if (Numbers.Compare(divisor, 0) <= 0)
            throw site.Definition["multipleOf"].Expected("a number above 0");
        _keywords.Add(Assertion.MultipleOf(divisor));
    }

    private void ReadBound(string keyword, string exclusiveKeyword, string inclusive, string exclusive, int side)
    {
        var inclusiveBound = Number(keyword);
        var exclusiveBound = default(Value?);
        // In draft 4 the exclusive keyword is no bound, but a flag on the other one.
        if (Dialect.Draft != JsonSchemaDraft.Draft4)
            exclusiveBound = Number(exclusiveKeyword);
        else if (site.Has(exclusiveKeyword) && site.Definition[exclusiveKeyword].Flag())
            exclusiveBound = inclusiveBound
                ?? throw site.Definition[exclusiveKeyword].Mistake($"this needs {keyword} beside it");

        if (exclusiveBound is { } open)
            _keywords.Add(Assertion.Bound(open, exclusive, order => order * side > 0));
        if (inclusiveBound is { } closed && !(Dialect.Draft == JsonSchemaDraft.Draft4 && exclusiveBound.HasValue))
            _keywords.Add(Assertion.Bound(closed, inclusive, order => order * side >= 0));
    }

    private void ReadSizes(string minimum, string maximum, Kinds kind, string unit)
    {
        if (Count(minimum) is { } least)
            _keywords.Add(Assertion.Size(kind, unit, least, isLeast: true));
        if (Count(maximum) is { } most)
            _keywords.Add(Assertion.Size(kind, unit, most, isLeast: false));
    }

    private void ReadStrings()
    {
        ReadSizes("minLength", "maxLength", Kinds.String, "character");
        if (site.Has("pattern"))
        {
            var source = site.Definition["pattern"];
            var pattern = loader.Pattern(source.Text("a regular expression as text"), source);
            _keywords.Add(Assertion.Text($"must match {pattern}", pattern.IsMatch));
        }

        if (!site.Has("format"))
            return;
        var format = site.Definition["format"].Text("the name of a format");
        var isChecked = loader.Options.CheckFormats || Dialect.Vocabularies?.Contains("format-assertion") == true;
        if (isChecked && TextFormats.Find(format) is { } test)
            _keywords.Add(Assertion.Text($"must be a valid {format}", test));
    }

    private void ReadArrays()
    {
        ReadSizes("minItems", "maxItems", Kinds.Array, "item");
        if (site.Has("uniqueItems") && site.Definition["uniqueItems"].Flag())
            _keywords.Add(new UniqueItems());

        var isTuple = site.Has("items") && site.Value["items"].IsArray;
        if (isTuple && Dialect.Draft == JsonSchemaDraft.Draft202012)
            throw site.Definition["items"]
                .Expected("a schema", $"draft 2020-12 calls such a list prefixItems; {HowToChoose("7")}");
        var first = Schemas(isTuple ? "items" : "prefixItems", mayBeEmpty: true);
        var rest = Schema(isTuple ? "additionalItems" : "items");
        if (first is not null || rest is not null)
            _keywords.Add(new Items(first ?? [], rest));

        var least = Count("minContains") ?? 1;
        var most = Count("maxContains") ?? long.MaxValue;
        if (Schema("contains") is { } wanted)
            _keywords.Add(new Contains(wanted, least, most, marksItems: Dialect.Draft == JsonSchemaDraft.Draft202012));
    }

    private void ReadObjects()
    {
        if (site.Has("required"))
            _keywords.Add(new RequiredKeys(ReadKeys(site.Definition["required"])));
        ReadSizes("minProperties", "maxProperties", Kinds.Object, "key");
        if (site.Has("properties") || site.Has("patternProperties") || site.Has("additionalProperties"))
        {
            var named = Entries("properties").ToDictionary(entry => entry.Key, entry => loader.At(entry.Site));
            var patterned = Entries("patternProperties")
                .Select(entry => (loader.Pattern(entry.Key, entry.Site.Definition), loader.At(entry.Site)));
            _keywords.Add(new Properties(named, [.. patterned], Schema("additionalProperties")));
        }

        if (Schema("propertyNames") is { } names)
            _keywords.Add(new PropertyNames(names));
        foreach (var (key, needs) in Entries("dependentRequired"))
            _keywords.Add(new RequiredKeys(ReadKeys(needs.Definition), key));
        foreach (var (key, needs) in Entries("dependentSchemas"))
            _keywords.Add(new DependentSchema(key, loader.At(needs)));
        foreach (var (key, needs) in Entries("dependencies"))
            _keywords.Add(
                needs.Value.IsArray
                    ? new RequiredKeys(ReadKeys(needs.Definition), key)
                    : new DependentSchema(key, loader.At(needs))
            );
    }

    private void ReadCombinations()
    {
        foreach (var keyword in (ReadOnlySpan<string>)["$ref", "$dynamicRef", "$recursiveRef"])
        {
            if (site.Has(keyword))
                _keywords.Add(loader.Refer(site[keyword], isDynamic: keyword != "$ref"));
        }

        if (Schemas("allOf") is { } parts)
            _keywords.Add(new AllOf(parts));
        if (Schemas("anyOf") is { } any)
            _keywords.Add(new Alternatives(any, onlyOne: false));
        if (Schemas("oneOf") is { } one)
            _keywords.Add(new Alternatives(one, onlyOne: true));
        if (Schema("not") is { } forbidden)
            _keywords.Add(new Negation(forbidden));
        if (Schema("if") is { } condition)
            _keywords.Add(new Conditional(condition, Schema("then"), Schema("else")));
    }

    private void ReadUnevaluated(string keyword, Kinds kind, Subschema owner)
    {
        if (Schema(keyword) is not { } rest)
            return;
        _keywords.Add(new Unevaluated(kind, rest, owner));
        owner.HasUnevaluated = true;
    }

    private string HowToChoose(string draft) =>
        $"if this schema is of draft {draft}, say so with {(loader.Options.IsForCommand ? $"--draft {draft}" : "$schema")}";

    // Each of the readers below gives nothing for a keyword that is absent, or that the dialect lacks.
    private Subschema? Schema(string keyword) => site.Has(keyword) ? loader.At(site[keyword]) : null;

    private Subschema[]? Schemas(string keyword, bool mayBeEmpty = false)
    {
        if (!site.Has(keyword))
            return null;
        var list = site[keyword];
        if (!list.Value.IsArray)
            throw list.Definition.Expected("an array of schemas");
        if (list.Value.Count == 0 && !mayBeEmpty)
            throw list.Definition.Mistake("this list of schemas is empty");
        return [.. Enumerable.Range(0, list.Value.Count).Select(index => loader.At(list[index]))];
    }

    private (string Key, Site Site)[] Entries(string keyword)
    {
        if (!site.Has(keyword))
            return [];
        var map = site[keyword];
        return [.. map.Definition.Keys("an object").Select(key => (key, map[key]))];
    }

    private Value? Number(string keyword)
    {
        if (!site.Has(keyword))
            return default(Value?);
        var number = site.Definition[keyword];
        var isOldFlag =
            number.Value.Kind == ValueKind.Boolean && keyword.StartsWith("exclusive", StringComparison.Ordinal);
        return number.Value.IsNumber
            ? number.Value
            : throw number.Expected("a number", isOldFlag ? HowToChoose("4") : null);
    }

    private long? Count(string keyword)
    {
        if (Number(keyword) is not { } number)
            return null;
        if (KindNames.Of(number) != Kinds.Integer || Numbers.Compare(number, 0) < 0)
            throw site.Definition[keyword].Expected("an integer that is not negative");
        return Numbers.TryGetInteger(number, out var count) ? count : long.MaxValue;
    }
}
