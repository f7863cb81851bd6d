using Reshape.Execution;
using Reshape.Paths;

namespace Reshape.Language;

/// <summary>
/// An edit through a path of several steps, such as <c>.items.total = .price * .qty</c>. Its right side reads from
/// where the path starts, but is often meant to read from the items on the way.
/// </summary>
/// <param name="span">The whole edit.</param>
/// <param name="target">Its path.</param>
/// <param name="right">Its right side.</param>
internal sealed class DeepEdit(ProgramSpan span, Node.Path target, Node right)
{
    /// <summary>
    /// Whether the right side also reads through the path's first step, and so knows where it stands.
    /// </summary>
    public bool ReadsThroughPath => right.Span.ToString().Contains(Before(1), StringComparison.Ordinal);

    /// <summary>Null unless the path is written in place and has something on its way.</summary>
    public static DeepEdit? Of(ProgramSpan span, Node target, Node right) =>
        target is Node.Path { Subject: Node.Current, Steps.Length: > 1 } path ? new(span, path, right) : null;

    /// <summary>The warning for a key that the subject lacks, or null if nothing on the way has it either.</summary>
    public ProgramWarning? Misread(string key, Value subject)
    {
        for (var count = target.Steps.Length - 1; count > 0; count--)
        {
            if (target.Steps[count] is not StepNode.Fixed { Step: KeyStep })
                continue;
            if (!new Route([.. target.Steps.Take(count).Select(Widened), new KeyStep(key)]).Has(subject))
                continue;

            var items = Before(count);
            var inner = span.Text[span.Start..target.Span.Start] + span.Text[target.Steps[count].Span.Start..span.End];
            var reason = $"the right side reads keys of {items} from the object around it, which lacks them";
            return new(span, reason, $"write update({items}, {inner})") { IsGrave = true };
        }
        return null;
    }

    // A step with an expression in it is taken to select everything. The key is made anew, so that it has no watch.
    private static Step Widened(StepNode node) =>
        node switch
        {
            StepNode.Fixed { Step: KeyStep step } => new KeyStep(step.Key),
            StepNode.Computed { Choice: Node.Literal { Value.IsString: true } name } => new KeyStep(
                name.Value.AsString()
            ),
            StepNode.Descent descent => new DescentStep(Widened(descent.Inner)),
            _ => AllStep.Any,
        };

    /// <summary>The text of the path's first steps.</summary>
    private string Before(int count) => target.Span.Through(target.Steps[count - 1].Span).ToString();
}
