namespace Reshape.Verbs.JsonSchemas;

/// <summary>
/// Explains a value that matches no branch of an <c>anyOf</c> or <c>oneOf</c> by the branch that its author meant. The
/// branches are narrowed by the value's type, then by its tags, then by its keys, and last by how little is wrong.
/// </summary>
internal static class MeantBranch
{
    private const int LongestSentence = 400;

    public static IEnumerable<Finding> Explain(Subschema[] all, Value value, Evaluation run)
    {
        var kinds = Outline.Union(all.Select(branch => branch.Outline.Kinds));
        var branches = Array.FindAll(all, branch => branch.Outline.Kinds.HasFlag(KindNames.Of(value)));
        var allowed = Outline.Union(all.Select(branch => branch.Outline.Values));
        if (allowed is not null && !allowed.Contains(value))
            return [Finding.NotAmong(allowed, value)];
        if (branches is [])
            return [Finding.WrongType(kinds, value)];

        if (value.IsObject)
        {
            branches = WithMatchingTags(branches, value);
            if (UnknownTag(branches, value) is { } unknownToAll)
                return [unknownToAll];
            branches = Best(branches, branch => value.Keys.Count(branch.Outline.Names.Contains));
            if (UnknownTag(branches, value) is { } unknownToTheLikely)
                return [unknownToTheLikely];
        }

        var explanations = Array.ConvertAll(branches, branch => branch.Explain(value, run));
        // A branch that objects only to something further down has accepted more of the value.
        explanations = Best(explanations, findings => findings.Min(DepthOfBlame));
        explanations = Best(explanations, findings => -findings.Count);
        var joined = Join(explanations);

        // Text is often only the second way to write something, as an expression is in the place of a number.
        var otherKinds = kinds & ~Outline.Union(branches.Select(branch => branch.Outline.Kinds));
        if (value.IsString && otherKinds != Kinds.None && joined is [{ Code: "format" or "other" } only])
            return [only with { Message = $"must be {Finding.Wanted(otherKinds)}, or {only.Message}" }];
        return joined;
    }

    // A key that is absent or unknown is the fault of the object above it.
    private static int DepthOfBlame(Finding finding) =>
        finding.Code is "required" or "unknown" ? finding.Depth - 1 : finding.Depth;

    private static T[] Best<T>(T[] candidates, Func<T, int> score) =>
        [.. candidates.GroupBy(score).MaxBy(group => group.Key)!];

    private static Subschema[] WithMatchingTags(Subschema[] branches, Value value)
    {
        // A key tells the branches apart if one of them allows its value and another does not.
        string[] telling =
        [
            .. value.Keys.Where(key =>
                branches.Any(branch => TagFit(branch, value, key) > 0)
                && branches.Any(branch => TagFit(branch, value, key) < 0)
            ),
        ];
        return Best(branches, branch => telling.Sum(key => TagFit(branch, value, key)));
    }

    /// <summary>1 if a branch lists the key's value, -1 if it lists only others, and 0 if it lists none.</summary>
    private static int TagFit(Subschema branch, Value value, string key)
    {
        if (!branch.Outline.Tags.TryGetValue(key, out var allowed))
            return 0;
        return allowed.Contains(value[key]) ? 1 : -1;
    }

    /// <summary>The fault of a key that chooses among the branches, if its value chooses none.</summary>
    private static Finding? UnknownTag(Subschema[] branches, Value value)
    {
        foreach (var key in value.Keys.Where(key => branches.All(branch => TagFit(branch, value, key) < 0)))
        {
            var allowed = Outline.Union(branches.Select(branch => branch.Outline.Tags[key]))!;
            if (branches.Any(branch => branch.Outline.Tags[key].Length < allowed.Length))
                return Finding.NotAmong(allowed, value[key]).Under(key);
        }

        return null;
    }

    /// <summary>Makes one explanation of several that are as likely as each other.</summary>
    private static List<Finding> Join(List<Finding>[] explanations)
    {
        // What all of them say is wrong whichever was meant.
        var shared = explanations[0].FindAll(finding => explanations.All(other => other.Contains(finding)));
        if (shared.Count > 0)
            return shared;

        Finding[] firsts = [.. explanations.Select(findings => findings[0]).Distinct()];
        if (explanations[0].Count > 1)
            return explanations[0];
        if (firsts.All(finding => finding is { Depth: 1, Message: Finding.IsRequired }))
            return [new("required", $"must have {Finding.AnyOf([.. firsts.Select(finding => finding.Path)])}")];
        if (firsts.All(finding => finding.Path == firsts[0].Path))
            return [firsts[0] with { Message = Either(firsts) }];
        return explanations[0];
    }

    // Cut short, since alternatives inside alternatives would double the sentence at each level.
    private static string Either(Finding[] findings) =>
        Printable.Shorten(string.Join(", or ", findings.Select(finding => finding.Message)), LongestSentence);
}
