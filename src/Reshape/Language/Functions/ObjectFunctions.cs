using Reshape.Execution;
using Reshape.Values;
using Reshape.Verbs;

namespace Reshape.Language;

/// <summary>The functions that work on the keys and values of an object.</summary>
internal static class ObjectFunctions
{
    public static Function[] Rows() =>
        [
            new("keys", "", "The keys, in their order.", "{b: 1, a: 2} | keys()", _ => ObjectVerbs.Keys()),
            new("values", "", "The values, in their order.", "{b: 1, a: 2} | values()", _ => ObjectVerbs.Values()),
            new(
                "mapValues",
                "fn:fn2",
                "Replaces each value. The function gets (value, key), and missing removes the key.",
                "{a: 1, b: 2} | mapValues(. * 10)",
                a => MapValues(a.Fn(0))
            ),
            new(
                "mapKeys",
                "fn:fn2",
                "Replaces each key. The function gets (key, value).",
                "{a: 1} | mapKeys(toUpperCase())",
                a => MapKeys(a.Fn(0))
            ),
            new(
                "entries",
                "keyName?, valueName?",
                "One {key, value} for each key. On an array, it runs on each item.",
                "{a: 1} | entries()",
                a => ObjectVerbs.Entries(a.Text(0, "key"), a.Text(1, "value"))
            ),
            new(
                "flattenKeys",
                "separator?, options?",
                "One object whose keys are the paths to the leaves. Empty containers stay as values. With {brackets: false}, an index is written as a key is.",
                "{a: {b: [1, {}]}} | flattenKeys()",
                a => ObjectVerbs.FlattenKeys(a.Text(0, "."), HasBrackets(a))
            ),
            new(
                "expandKeys",
                "separator?, options?",
                "Undoes flattenKeys. Keys that contradict each other are an error. With {brackets: false}, keys that count from 0 with no gap make an array.",
                "{db_host: \"x\", \"db_ports[0]\": 1} | expandKeys(\"_\")",
                a => ObjectVerbs.ExpandKeys(a.Text(0, "."), HasBrackets(a))
            ),
            new(
                "project",
                "spec",
                "Fills in a spec that is data: a string is a selector, a number is an index, and objects and arrays hold specs.",
                "[4, 9] | project({x: 0, twice: \".[1] * 2\"})",
                a => Stage.Of(a.Name, Compiler.Projection(a.Value(0), a.Definitions))
            )
            {
                UsesDefinitions = true,
            },
            new(
                "lookup",
                "table",
                "The table's entry for the current value, or missing.",
                "2 | lookup({\"1\": \"one\", \"2\": \"two\"})",
                a => ObjectVerbs.Lookup(a.Value(0))
            ),
            new("prune", "", "Drops null, {} and [] at every depth.", "{a: null, b: {c: []}, d: 0} | prune()", _ =>
                ObjectVerbs.Prune()
            ),
            new(
                "fromEntries",
                "",
                "An object made of items that are [key, value] or {key, value}. The last one wins.",
                "[[\"a\", 1], {key: \"b\", value: 2}] | fromEntries()",
                _ => new FromEntriesStage()
            ),
            new(
                "walk",
                "fn",
                "Replaces every value by what the function gives: children first, and the root last. Missing removes.",
                "{a: [1, \"x\"]} | walk(type() == \"number\" ? . * 10 : .)",
                a => TreeVerbs.Walk(a.Fn(0).Call)
            ),
            new(
                "sortKeys",
                "",
                "Sorts the keys of every object, at every depth.",
                "{b: {d: 1, c: 2}, a: 3} | sortKeys()",
                _ => TreeVerbs.SortKeys()
            ),
        ];

    private static bool HasBrackets(Arguments arguments)
    {
        var brackets = arguments.Options(1, "brackets")["brackets"];
        if (brackets.IsMissing || brackets.Kind == ValueKind.Boolean)
            return !brackets.IsFalse;
        throw Description.Needs(arguments.Name, "true or false for 'brackets'", brackets);
    }

    private static Stage MapValues(Lambda function) => ObjectVerbs.MapValues((value, key) => function.Call(value, key));

    private static Stage MapKeys(Lambda function) => ObjectVerbs.MapKeys((key, value) => function.Call(key, value));
}
