using Reshape.Paths;
using Reshape.Values;
using Reshape.Verbs.Changes;

namespace Reshape.Language;

/// <summary>The functions that compare, merge and patch.</summary>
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

    /// <summary>
    /// Refuses <c>{by: .id}</c>, written for <c>{by: "id"}</c>. Everywhere else a key is written <c>.id</c>, but here
    /// that would read the data at <c>id</c>, and take what it finds for the key's name.
    /// </summary>
    private static void RefuseUnquotedNames(Node.Call call)
    {
        if (call.Arguments is not [_, Node.Collection { IsObject: true } options])
            return;
        foreach (var (key, value, _) in options.Members)
        {
            var option = key is Node.Literal { Value.IsString: true } literal ? literal.Value.AsString() : null;
            if (option is not ("by" or "ignore"))
                continue;
            Node[] written = value is Node.Collection list
                ? [.. list.Members.Where(item => !item.IsSpread).Select(item => item.Value)]
                : [value];
            if (Array.Find(written, node => node is Node.Path { Subject: Node.Current }) is { } path)
                throw UnquotedName(option, path.Span);
        }
    }

    private static ReshapeSyntaxException UnquotedName(string option, ProgramSpan span)
    {
        var text = span.Text[span.Start..span.End];
        var withoutDot = text is ['.', not '.', ..] ? text[1..] : text;
        var wanted = option == "by" ? "a key" : "paths";
        return new(
            $"{option} takes {wanted} as text",
            span,
            $"write {PathText.Quote(withoutDot)}; or ({text}) to read the text from the data"
        );
    }

    private static MergeOptions MergeOptionsOf(Value options) =>
        Compiler.OnData(() =>
            MergeOptions.Parse(TextOption("merge", options, "arrays"), TextOption("merge", options, "by"))
        );

    private static Comparison ComparisonOf(string verb, Value options) =>
        new(IgnoredPaths(verb, options["ignore"]))
        {
            By = TextOption(verb, options, "by"),
            Deletions = WantsDeletions(verb, options["deletions"]),
        };

    private static bool WantsDeletions(string verb, Value flag)
    {
        if (!flag.IsNullOrMissing && flag.Kind != ValueKind.Boolean)
            throw Description.Needs(verb, "true or false for 'deletions'", flag);
        return !flag.IsFalse;
    }

    /// <summary>Reads the option <c>ignore</c>: one path as text, or an array of them.</summary>
    private static PathSource[] IgnoredPaths(string verb, Value paths)
    {
        if (paths.IsNullOrMissing)
            return [];
        if (!paths.IsArray)
            return [IgnoredPath(verb, paths)];
        return [.. paths.Select(path => IgnoredPath(verb, path))];
    }

    private static PathSource IgnoredPath(string verb, Value path)
    {
        if (!path.IsString)
            throw Description.Needs(verb, "paths as strings for 'ignore'", path);
        return Compiler.PathFromData(path.AsString());
    }

    private static string? TextOption(string verb, Value options, string name)
    {
        var value = options[name];
        if (value.IsNullOrMissing)
            return null;
        return value.IsString ? value.AsString() : throw Description.Needs(verb, $"a string for '{name}'", value);
    }
}
