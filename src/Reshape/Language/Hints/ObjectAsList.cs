using Reshape.Execution;

namespace Reshape.Language;

/// <summary>Finds a step that takes the object of <c>groupBy</c> or its kin for a list.</summary>
internal static class ObjectAsList
{
    /// <summary>Refuses or warns if the text shows the mistake, and else gives what to look for in the data.</summary>
    public static KeyLoss? Check(Node.Call step, Node.Call next)
    {
        var maker = step.Function.Text;
        var verb = next.Function.Text;
        if (maker is not ("groupBy" or "countBy" or "toObject"))
            return null;
        if (maker != "toObject" && HintForListVerb(next) is { } cure)
            throw new ReshapeSyntaxException($"{verb} needs an array, but {maker} gives an object", next.OwnSpan, cure);
        if (!LoneAggregate.IsAggregate(verb))
            return null;

        var hint =
            maker == "groupBy"
                ? $"for each group, write mapValues({next.OwnSpan})"
                : $"for its values, write values() | {next.OwnSpan}";

        // A key may be meant as the name of a group.
        if (next.Arguments.Length > 0)
            return KeyLoss.OneLevelDown(hint, next.OwnSpan);
        if (verb == "count")
            hint = maker == "groupBy" ? $"for the number of groups, write length(); {hint}" : "write length()";
        WarningLog.Current?.Add(next.OwnSpan, $"{maker} gives an object, which {verb} takes as one item", hint);
        return null;
    }

    private static string? HintForListVerb(Node.Call call) =>
        call.Function.Text switch
        {
            "map" when call.Arguments is [not Node.Literal and var key] => $"write mapValues({key.Span})",
            "filter" or "reject" or "find" or "sort" or "take" or "minBy" or "maxBy" =>
                "entries() makes it a list of {key, value}",
            _ => null,
        };
}
