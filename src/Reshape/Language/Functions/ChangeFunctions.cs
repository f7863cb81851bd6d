using Reshape.Paths;
using Reshape.Values;
using Reshape.Verbs.Changes;

namespace Reshape.Language;

internal static class ChangeFunctions
{
    public static Function[] Rows() =>
        [
            new(
                "merge",
                "other, options?",
                "Merges deeply, and the other wins, null included. The option arrays is \"replace\", \"concat\" or \"merge\", and by names the key that matches items.",
                "{db: {host: \"a\"}, tags: [1]} | merge({db: {port: 2}, tags: [2]}, {arrays: \"concat\"})",
                a => ChangeVerbs.Merge(a.Value(0), MergeOptionsOf(a.Options(1, "arrays", "by")))
            )
            {
                CheckCall = RefuseUnquotedNames,
            },
            new(
                "mergeDefaults",
                "other",
                "Merges deeply, and fills only what is missing.",
                "{port: 1, host: null} | mergeDefaults({port: 80, host: \"a\", tls: true})",
                a => ChangeVerbs.MergeDefaults(a.Value(0))
            ),
            new(
                "changes",
                "other, options?",
                "A flat {path: value} of what changed, with null for a removal, or null if nothing did. Null and empty count as absent. The options are deletions and ignore.",
                "{db: {host: \"a\", port: 1}} | changes({db: {port: 2}})",
                a => ChangeVerbs.Changes(a.Value(0), ComparisonOf(a.Name, a.Options(1, "deletions", "ignore")))
            )
            {
                CheckCall = RefuseUnquotedNames,
            },
            new(
                "applyChanges",
                "changes",
                "Applies what changes gives. Null removes, and containers that are left empty go too.",
                "{db: {host: \"a\"}} | applyChanges({\"db.host\": null, \"ui.dark\": true})",
                a => ChangeVerbs.ApplyChanges(ChangeSet.From(a.Value(0)))
            ),
            new(
                "reconcile",
                "other, base?",
                "Gives {updated, conflicts}, and keeps ours where the two conflict. With a base it is a three-way merge, and without one their union.",
                "{name: \"Ines\"} | reconcile({name: \"Omar\", age: 29})",
                a => ChangeVerbs.Reconcile(a.Value(0), a.Value(1))
            ),
            new(
                "diff",
                "other, options?",
                "The JSON Patch (RFC 6902) that gives the other. The option by names the key that matches items, and ignore lists paths as text.",
                "[1, 2, 3] | diff([0, 1, 2, 3])",
                a => ChangeVerbs.Diff(a.Value(0), ComparisonOf(a.Name, a.Options(1, "by", "ignore")))
            )
            {
                CheckCall = RefuseUnquotedNames,
            },
            new(
                "patch",
                "operations",
                "Applies a JSON Patch (RFC 6902), whole or not at all.",
                "{a: [1]} | patch([{op: \"add\", path: \"/a/-\", value: 2}])",
                a => ChangeVerbs.Patch(a.Value(0))
            ),
            new(
                "mergeDiff",
                "other",
                "The JSON Merge Patch (RFC 7396) that gives the other. Setting a key to null is an error, since the format cannot say it.",
                "{a: 1, b: 2} | mergeDiff({b: 3})",
                a => ChangeVerbs.MergeDiff(a.Value(0))
            ),
            new(
                "mergePatch",
                "patch",
                "Applies a JSON Merge Patch (RFC 7396): null removes, objects are merged, and anything else replaces.",
                "{a: 1, b: 2} | mergePatch({a: null, c: 3})",
                a => ChangeVerbs.MergePatch(a.Value(0))
            ),
        ];

    // Everywhere else a key is written .id. Here that would give what the data has at id, and take it for the name.
    private static void RefuseUnquotedNames(Node.Call call)
    {
        foreach (
            var (key, value, _) in call.Arguments is [_, Node.Collection { IsObject: true } options]
                ? options.Members
                : []
        )
        {
            var name = key is Node.Literal { Value.IsString: true } literal ? literal.Value.AsString() : null;
            Node[] written = value is Node.Collection list
                ? [.. list.Members.Where(item => !item.IsSpread).Select(item => item.Value)]
                : [value];
            if (
                name is "by" or "ignore"
                && Array.Find(written, node => node is Node.Path { Subject: Node.Current }) is { Span: var span }
            )
            {
                var text = span.Text[span.Start..span.End];
                throw new ReshapeSyntaxException(
                    $"{name} takes {(name == "by" ? "a key" : "paths")} as text",
                    span,
                    $"write {PathText.Quote(text is ['.', not '.', ..] ? text[1..] : text)}; or ({text}) to read the text from the data"
                );
            }
        }
    }

    private static MergeOptions MergeOptionsOf(Value options) =>
        Compiler.OnData(() => MergeOptions.Parse(Text("merge", options, "arrays"), Text("merge", options, "by")));

    private static Comparison ComparisonOf(string verb, Value options) =>
        new(Ignored(verb, options["ignore"]))
        {
            By = Text(verb, options, "by"),
            Deletions =
                options["deletions"] is var flag && (flag.IsNullOrMissing || flag.Kind == ValueKind.Boolean)
                    ? !flag.IsFalse
                    : throw Description.Needs(verb, "true or false for 'deletions'", flag),
        };

    private static PathSource[] Ignored(string verb, Value paths) =>
        paths.IsNullOrMissing
            ? []
            :
            [
                .. (paths.IsArray ? paths : [paths]).Select(path =>
                    Compiler.PathFromData(
                        path.IsString
                            ? path.AsString()
                            : throw Description.Needs(verb, "paths as strings for 'ignore'", path)
                    )
                ),
            ];

    private static string? Text(string verb, Value options, string name) =>
        options[name] is var value && value.IsNullOrMissing ? null
        : value.IsString ? value.AsString()
        : throw Description.Needs(verb, $"a string for '{name}'", value);
}
