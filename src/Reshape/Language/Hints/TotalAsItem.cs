using Reshape.Execution;
using Reshape.Paths;

namespace Reshape.Language;

/// <summary>
/// Warns of a step of <c>reduce</c> or <c>scan</c> that reads a key from a total that is always a scalar, as
/// <c>reduce((t, r) => t + .n, 0)</c> does.
/// </summary>
internal static class TotalAsItem
{
    public static void Check(Node step, Node start)
    {
        var body = step is Node.Arrow arrow ? arrow.Body : step;
        var total = step is Node.Arrow { Parameters: [var first, ..] } ? first.Text : null;
        if (start is not Node.Literal || !GivesScalar(body, total) || FindKeyRead(body, total) is not { } read)
            return;
        var subject = read.Subject is Node.Name ? total : ".";
        WarningLog.Current?.Add(
            read.Span,
            $"here {subject} is the total, which has no keys",
            "the item comes second, as in (total, item) => total + item.n"
        );
    }

    private static bool IsTotal(Node node, string? total) =>
        node is Node.Current || (node is Node.Name name && name.Text == total);

    /// <summary>Whether it is sure to give a scalar if the total is one.</summary>
    private static bool GivesScalar(Node node, string? total)
    {
        Parser.CheckStack(node.Span);
        return node switch
        {
            Node.Literal or Node.Template or Node.Binary { Operator.Text: "+" or "-" or "*" or "/" or "%" } => true,
            Node.Group group => GivesScalar(group.Inner, total),
            Node.Conditional choice => GivesScalar(choice.Then, total) && GivesScalar(choice.Otherwise, total),
            _ => IsTotal(node, total),
        };
    }

    private static Node.Path? FindKeyRead(Node node, string? total)
    {
        Parser.CheckStack(node.Span);
        if (node is Node.Path { Steps: [StepNode.Fixed { Step: KeyStep, IsLength: false }, ..] } path)
            return IsTotal(path.Subject, total) ? path : null;
        return Operands(node).Select(operand => FindKeyRead(operand, total)).FirstOrDefault(read => read is not null);
    }

    /// <summary>The parts of a node in which the dot is sure to stand for the same value.</summary>
    private static Node[] Operands(Node node) =>
        node switch
        {
            Node.Binary pair and not Node.Assignment => [pair.Left, pair.Right],
            Node.Conditional choice => [choice.Test, choice.Then, choice.Otherwise],
            Node.Group group => [group.Inner],
            Node.Unary unary => [unary.Operand],
            Node.Template template => template.Parts,
            Node.Call { Subject: { } subject } => [subject],
            _ => [],
        };
}
