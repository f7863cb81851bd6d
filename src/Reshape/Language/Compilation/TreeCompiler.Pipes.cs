using Reshape.Execution;
using Reshape.Paths;

namespace Reshape.Language;

// Passing a value on: through a pipe, or into a stage.
internal sealed partial class TreeCompiler
{
    private Code CompilePipe(Node[] nodes)
    {
        NoteSteps(nodes);
        var scopeReadsBefore = _scopeReads.Count;
        var effectsBefore = _effects;
        var first = Compile(nodes[0]);
        var keeper = first.ReadsCurrent ? null : KeeperOf(scopeReadsBefore);
        var rest = new List<Code>();
        for (var i = 1; i < nodes.Length; i++)
        {
            // After an assignment to a parameter, its name means the changed copy.
            // So d.x = 1 | rest compiles as d.x = 1 | d => rest.
            if (nodes[i - 1] is Node.Assignment { Target.Subject: Node.Name assigned })
            {
                rest.Add(AtLevel(new Level(), () => Compile(ArrowAround(assigned, nodes[i..]))));
                break;
            }
            rest.Add(AtLevel(new Level(), () => Compile(nodes[i])));
        }
        // In all | toObject(.id) | .[x.id], what comes before x is the same for every x.
        first = first with { Keeper = _effects == effectsBefore ? keeper : null };
        return JoinPipe(first, nodes[0].Span, rest);
    }

    private static Node.Arrow ArrowAround(Node.Name name, Node[] stages)
    {
        var parameter = new Token(TokenKind.Name, name.Text, name.Span, TouchesPrevious: false, StartsLine: false);
        var body = stages.Length == 1 ? stages[0] : new Node.Pipe(stages);
        return new(body.Span, [parameter], body);
    }

    /// <summary>
    /// Runs each of the rest on the result of the one before. They become stages up to the first that reads a
    /// parameter. A stage gets no scope, so from there on they are called as delegates.
    /// </summary>
    private Code JoinPipe(Code first, ProgramSpan firstSpan, List<Code> rest)
    {
        var asStages = rest.TakeWhile(code => !code.ReadsScope).ToList();
        var start = first.Then([.. asStages.SelectMany(code => code.ToStages())]);
        if (asStages.Count == rest.Count)
            return start;

        var later = rest.Skip(asStages.Count).Select(code => code.ToEvaluate()).ToArray();
        Evaluate runLater =
            later.Length == 1
                ? later[0]
                : (value, scope) => later.Aggregate(value, (input, next) => next(input, scope));
        return Code.Of(Code.Feed(AsOperand(start), firstSpan, runLater, start.Route));
    }

    /// <summary>Compiles the use of a stage on a subject, as of <c>take(2)</c> on <c>.items</c>.</summary>
    /// <param name="subject">Gives the stage's input.</param>
    /// <param name="subjectSpan">The text by which an error names the subject.</param>
    /// <param name="span">Where the stage is written.</param>
    /// <param name="isFixed">
    /// Whether the stage is the same whatever <c>.</c> and the parameters are. If so it is made once, now. Otherwise it
    /// is made each time that it runs.
    /// </param>
    /// <param name="make">Makes the stage from the current value and the scope.</param>
    private Code ApplyStage(
        Code subject,
        ProgramSpan subjectSpan,
        ProgramSpan span,
        bool isFixed,
        Func<Value, Scope?, Stage> make
    )
    {
        Stage MakeStage(Value current, Scope? scope)
        {
            var stage = make(current, scope);
            stage.Span = span;
            return stage;
        }

        if (isFixed)
            return subject.Then(OnConstants(span, () => MakeStage(default, null)));

        var evaluateSubject = AsOperand(subject);
        var route = subject.Route;
        var subjectIsCurrent = subject is { Head: null, Stages: [] };

        // An error from running the stage has its place in the subject, and needs one in the current value.
        // An error from making the stage, which is then still null, has that already.
        ReshapeException Locate(ReshapeDataException error, Stage? stage, Value current, Value input)
        {
            error.InProgram(span);
            if (stage is null || subjectIsCurrent)
                return error;
            return ErrorPlaces.TraceBack(error, route, current, input, subjectSpan.ToString());
        }

        return Code.Of(
            (current, scope) =>
            {
                var input = evaluateSubject(current, scope);
                Stage? stage = null;
                try
                {
                    stage = MakeStage(current, scope);
                    return stage.Apply(input);
                }
                catch (ReshapeDataException error) when (Locate(error, stage, current, input).PassOn())
                {
                    throw;
                }
            }
        );
    }
}
