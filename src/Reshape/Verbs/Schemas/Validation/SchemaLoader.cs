using Reshape.Paths;
using Reshape.Values;

namespace Reshape.Verbs.Schemas;

/// <summary>
/// Compiles a schema written as data, and refuses any mistake in it. The caller supplies the parsers for paths and
/// rules, since this layer does not know the language.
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

    // The caller's types come first, so a new built-in type breaks no schema.
    private readonly DataType[] _types = [.. CallerTypes(types), .. DataType.BuiltIn];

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
        var min = Bound(rule["min"]);
        var max = Bound(rule["max"]);
        var test = Optional(rule["rule"], "an expression as text");
        if (min > max)
            throw rule["min"].Mistake($"min is {min}, which is more than max, {max}");
        return new()
        {
            Types = rule["type"].IsMissing ? [] : LoadTypes(rule["type"], "a type or a list of types"),
            Required = LoadRequired(rule["required"]),
            Pattern = LoadPattern(rule["pattern"]),
            Min = min,
            Max = max,
            OneOf = LoadOneOf(rule["oneOf"]),
            Test = test is null ? null : rule["rule"].Compile(test, parseRule),
            TestText = test,
            Message = Optional(rule["message"], "text"),
        };
    }

    private static IEnumerable<DataType> CallerTypes(IReadOnlyDictionary<string, Func<Value, bool>>? tests)
    {
        if (tests is null)
            return [];
        return tests
            .OrderBy(test => test.Key, StringComparer.Ordinal)
            .Select(test => new DataType(test.Key, $"a valid {test.Key}", test.Value));
    }

    private static TextPattern? LoadPattern(Definition pattern)
    {
        var text = Optional(pattern, "a regular expression as text");
        return text is null ? null : pattern.Compile(text, TextPattern.FromText);
    }

    private static Value LoadOneOf(Definition choices)
    {
        if (choices.Value is { IsMissing: true } or { IsArray: true, Count: > 0 })
            return choices.Value;
        throw choices.Expected("an array of at least one value");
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
            var resemblesOption = Spelling.Nearest(key, Options) is not null;
            var resemblesRule = value.IsObject || (value.IsString && FindType(value.AsString()) is not null);
            if (resemblesRule && !resemblesOption)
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
            var rule = schema[path];
            var route = rule.Compile(path, parsePath);
            checks.Add(new(route, LoadRule(rule)));
            var each = rule["each"];
            if (each.IsMissing)
                continue;
            var itemChecks = each.Value.IsObject ? LoadFields(each) : [new(Route.Root, LoadRule(each))];
            checks.AddRange(Check.ForItems(route, itemChecks, closed: false));
        }

        return checks;
    }

    private DataType[] LoadTypes(Definition names, string what)
    {
        if (!names.Value.IsArray)
            return [LoadType(names, what)];
        if (names.Value.Count == 0)
            throw names.Mistake("this list of types is empty");
        return [.. Enumerable.Range(0, names.Value.Count).Select(i => LoadType(names[i], "the name of a type"))];
    }

    private DataType LoadType(Definition type, string what)
    {
        var name = type.Text(what);
        if (FindType(name) is { } found)
            return found;
        if (name == "null")
            throw type.Mistake(
                "unknown type \"null\"",
                "null counts as absent, so it passes any rule that is not required"
            );
        throw type.Unknown("type", name, [.. _types.Select(known => known.Name).Distinct()]);
    }

    private DataType? FindType(string name) => Array.Find(_types, type => type.Name == name);
}
