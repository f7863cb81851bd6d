using Reshape.Paths;
using Reshape.Values;

namespace Reshape.Verbs.Schemas;

/// <summary>
/// Compiles a schema written as data, and refuses any mistake in it. The layer above says what the text of a path or a
/// rule means.
/// </summary>
internal sealed class SchemaLoader(
    Func<string, Route> parsePath,
    Func<string, Func<Value, Value, bool>> parseRule,
    IReadOnlyDictionary<string, Func<Value, bool>>? types = null
)
{
    private static readonly string[] Options =
    [
        "type",
        "required",
        "pattern",
        "oneOf",
        "min",
        "max",
        "rule",
        "each",
        "message",
    ];

    // The caller's types come first, so that a new built-in type breaks no schema.
    private readonly DataType[] _types =
    [
        .. types
            ?.OrderBy(type => type.Key, StringComparer.Ordinal)
            .Select(type => new DataType(type.Key, $"a valid {type.Key}", type.Value))
            ?? [],
        .. DataType.BuiltIn,
    ];

    public Check[] Load(Value schema)
    {
        if (JsonSchemaSigns.AreCertain(schema))
            throw JsonSchemaSigns.Refusal();
        try
        {
            return [.. LoadFields(new(schema))];
        }
        catch (ReshapeSyntaxException) when (JsonSchemaSigns.AreLikely(schema))
        {
            throw JsonSchemaSigns.Refusal();
        }
    }

    /// <summary>Compiles a type, a list of types, or all of a rule but its <c>each</c>.</summary>
    public Constraints LoadRule(Definition rule)
    {
        if (!rule.Value.IsObject)
            return new() { Types = LoadTypes(rule, "a type, a list of types or a rule") };
        RefuseNestedFields(rule);
        rule.RefuseOptionsBut(Options);
        var (min, max, test) = (
            Bound(rule["min"]),
            Bound(rule["max"]),
            Optional(rule["rule"], "an expression as text")
        );
        if (min > max)
            throw rule["min"].Mistake($"min is {min}, which is more than max, {max}");
        return new()
        {
            Types = rule["type"].IsMissing ? [] : LoadTypes(rule["type"], "a type or a list of types"),
            Required = LoadRequired(rule["required"]),
            Pattern = Optional(rule["pattern"], "a regular expression as text") is { } pattern
                ? rule["pattern"].Compile(pattern, Regexes.FromText)
                : null,
            Min = min,
            Max = max,
            OneOf = rule["oneOf"].Value is { IsMissing: true } or { IsArray: true, Count: > 0 }
                ? rule["oneOf"].Value
                : throw rule["oneOf"].Expected("an array of at least one value"),
            Test = test is null ? null : rule["rule"].Compile(test, parseRule),
            TestText = test,
            Message = Optional(rule["message"], "text"),
        };
    }

    private static bool LoadRequired(Definition required) =>
        required.Value.IsArray
            ? throw required.Expected("true or false", "put \"required\": true in the rule of each field")
            : required.Flag();

    private static string? Optional(Definition text, string what) => text.IsMissing ? null : text.Text(what);

    private static Value Bound(Definition bound) =>
        bound.IsMissing || bound.Value.IsNumber ? bound.Value : throw bound.Expected("a number");

    // The commonest slip is to nest a schema as the data is nested.
    private void RefuseNestedFields(Definition rule)
    {
        foreach (var (key, value) in rule.Value.Entries)
        {
            if (
                Spelling.Nearest(key, Options) is null
                && (value.IsObject || (value.IsString && FindType(value.AsString()) is not null))
            )
                throw rule[key]
                    .Mistake(
                        $"unknown option {PathText.Quote(key)}",
                        $"a nested field takes a path of its own, as in \"outer.{key}\", and an array's items take \"each\""
                    );
        }
    }

    private List<Check> LoadFields(Definition schema)
    {
        StackGuard.Check();
        var checks = new List<Check>();
        foreach (var path in schema.Keys("a schema, which is an object that maps paths to types or rules"))
        {
            var (rule, each) = (schema[path], schema[path]["each"]);
            var route = rule.Compile(path, parsePath);
            checks.Add(new(route, LoadRule(rule)));
            if (!each.IsMissing)
                checks.AddRange(
                    Check.ForItems(
                        route,
                        each.Value.IsObject ? LoadFields(each) : [new(Route.Root, LoadRule(each))],
                        closed: false
                    )
                );
        }

        return checks;
    }

    private DataType[] LoadTypes(Definition names, string what) =>
        !names.Value.IsArray ? [LoadType(names, what)]
        : names.Value.Count == 0 ? throw names.Mistake("this list of types is empty")
        : [.. Enumerable.Range(0, names.Value.Count).Select(i => LoadType(names[i], "the name of a type"))];

    private DataType LoadType(Definition type, string what)
    {
        var name = type.Text(what);
        return FindType(name)
            ?? throw (
                name == "null"
                    ? type.Mistake(
                        "unknown type \"null\"",
                        "null counts as absent, so it passes any rule that is not required"
                    )
                    : type.Unknown("type", name, [.. _types.Select(known => known.Name).Distinct()])
            );
    }

    private DataType? FindType(string name) => Array.Find(_types, type => type.Name == name);
}
