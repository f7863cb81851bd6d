using Reshape.Execution;
using Reshape.Values;

namespace Reshape.Language;

/// <summary>
/// Warns of arguments that are allowed, but whose text alone shows that they are hardly what is meant.
/// </summary>
internal static class DoubtfulArguments
{
    public static void Check(Node.Call call, Function function)
    {
        for (var i = 0; i < call.Arguments.Length; i++)
        {
            var argument = call.Arguments[i];
            var kind = function.ParameterAt(i).Kind;

            // An aggregate looks into the lists that its key gives.
            if (kind == ParameterKind.Test && !LoneAggregate.IsAggregate(function.Name))
                CheckTest(argument);
            else if (kind == ParameterKind.SortKey && IsMinusOne(argument))
                Warn(argument, "this key is the same for every item", "to sort downwards write desc(.key)");
            else if (
                (function.Name, i) is ("percentile", 1)
                && argument is Node.Literal { Value.IsNumber: true } percent
            )
                CheckPercent(percent);
            else if (kind == ParameterKind.Fn && function.Name is "reduce" or "scan")
                TotalAsItem.Check(argument, start: call.Arguments[1]);
        }
    }

    public static void CheckTest(Node test)
    {
        switch (test)
        {
            case Node.Group group:
                CheckTest(group.Inner);
                break;
            case Node.Arrow arrow:
                CheckTest(arrow.Body);
                break;
            case Node.Unary { Symbol: "!" } not:
                CheckTest(not.Operand);
                break;
            // .city == "Oslo" || "Bergen"
            case Node.Binary { Operator.Text: "||", Right: Node.Literal { Value: { IsTruthy: true } value } } either
                when IsComparison(either.Left) && (value.IsString || value.IsNumber):
                Warn(either.Right, "this is always true", "for one of several values, write [a, b].includes(.key)");
                break;
            case Node.Binary { Operator.Text: "&&" or "||" } pair:
                CheckTest(pair.Left);
                CheckTest(pair.Right);
                break;
            // .qty ?? 0 > 5
            case Node.Binary { Operator.Text: "??", Right: Node.Binary { Left: Node.Literal fallback } right } loose
                when IsComparison(right):
                var meant = $"({loose.Left.Span} ?? {fallback.Span}) {right.Operator.Text} {right.Right.Span}";
                Warn(loose, $"{right.Operator.Text} is worked out before ??", $"write {meant}");
                break;
            case Node.Path { Steps: [.., StepNode.Filter { FirstOnly: false }] }:
            case Node.Call { Function.Text: "filter" or "reject" or "intersection" or "difference" or "matchAll" }:
                Warn(test, "this gives a list, which is true even if it is empty", "use some(…), or add .length > 0");
                break;
        }
    }

    // Other tools take a fraction of one. Parentheses say that so small a percentage is meant.
    private static void CheckPercent(Node.Literal percent)
    {
        if (Numbers.ToDouble(percent.Value) is > 0 and < 1)
            Warn(
                percent,
                "percentile takes a percentage, from 0 to 100",
                $"write {Arithmetic.Multiply(percent.Value, 100)}, or ({percent.Span}) if that is meant"
            );
    }

    private static bool IsMinusOne(Node node) => node.Span.ToString() == "-1";

    private static bool IsComparison(Node node) =>
        node is Node.Binary { Operator.Text: "==" or "!=" or "===" or "!==" or "<" or "<=" or ">" or ">=" };

    private static void Warn(Node node, string reason, string hint) => WarningLog.Current?.Add(node.Span, reason, hint);
}
