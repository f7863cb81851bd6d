namespace Reshape.Language;

// Notes what one step of a program means for the steps after it.
internal sealed partial class TreeCompiler
{
    // Each key that is read is checked against them all, so a huge program would be slow to compile.
    private const int MostLosses = 64;

    private readonly List<KeyLoss> _losses = [];

    /// <summary>The calls whose last argument runs on each group.</summary>
    private readonly List<Node.Call> _forEachGroup = [];

    private static bool Encloses(ProgramSpan outer, ProgramSpan inner) =>
        ReferenceEquals(outer.Text, inner.Text) && outer.Start <= inner.Start && inner.End <= outer.End;

    /// <summary>Looks at a pipe before it is compiled.</summary>
    private void NoteSteps(Node[] pipe)
    {
        for (var i = 1; i < pipe.Length; i++)
        {
            var next = pipe[i] is Node.Call { Subject: null or Node.Current } call ? call : null;
            NoteStep(pipe[i - 1], next, reach: pipe[i].Span.Through(pipe[^1].Span));
        }
    }

    /// <summary>Looks at a call before it and its subject are compiled.</summary>
    private void NoteSteps(Node.Call call)
    {
        if (call is { Function.Text: "summarize" or "mapValues", Arguments.Length: > 0 })
            _forEachGroup.Add(call);
        if (call.Subject is not null)
            NoteStep(call.Subject, call, reach: call.OwnSpan);
    }

    /// <param name="step">What gives a value.</param>
    /// <param name="next">The call that gets it, if it is a call that does.</param>
    /// <param name="reach">All that comes after the step.</param>
    private void NoteStep(Node step, Node.Call? next, ProgramSpan reach)
    {
        while (step is Node.Group group)
            step = group.Inner;
        if (step is Node.Binary { Operator.Text: "/" } && next is { Function.Text: "floor" or "ceil" })
            Suspicions?.For(step.Span, "/", () => new RoundedQuotient(step.Span));
        if (step is not Node.Call call || !IsBuiltIn(call))
            return;

        var loss = next is not null && IsBuiltIn(next) ? ObjectAsList.Check(call, next) : null;
        loss ??= KeyLoss.Of(call, reach);
        if (loss is not null && _losses.Count < MostLosses)
            _losses.Add(loss);
    }

    private bool IsBuiltIn(Node.Call call) =>
        FindLetFunction(call) is null && !_definitions.Functions.ContainsKey(call.Function.Text);

    private KeyLoss[] LossesBefore(ProgramSpan span) => [.. _losses.Where(loss => Encloses(loss.Reach, span))];

    /// <summary>The name of the function that runs this place on each group, or null.</summary>
    private string? ForEachGroupAround(ProgramSpan span) =>
        _forEachGroup.FindLast(call => Encloses(call.Arguments[^1].Span, span))?.Function.Text;
}
