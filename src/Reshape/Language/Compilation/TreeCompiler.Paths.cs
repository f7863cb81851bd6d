using Reshape.Paths;
using Reshape.Values;
using Reshape.Verbs;

namespace Reshape.Language;

// Paths: read in place, given as arguments, and written as text.
internal sealed partial class TreeCompiler
{
    private delegate Step StepMaker(Value current, Scope? scope);

    public PathCode CompilePathText(string text) => AtLevel(new Level(), () => CompileSteps(ParsePathText(text)));

    private static StepNode[] ParsePathText(string text)
    {
        // The path parser cannot read a bracket that holds an expression, but must get a step for it.
        // It gets a stand-in, which is exchanged for the bracket's node afterwards.
        var nodeOfStandIn = new Dictionary<Step, StepNode>(ReferenceEqualityComparer.Instance);
        var route = PathParser.Parse(text, (string text, ref int position) =>
        {
            var standIn = new KeyStep("");
            nodeOfStandIn[standIn] = Parser.ParseBracket(text, ref position);
            return standIn;
        });
        var whole = new ProgramSpan(text, 0, text.Length);
        StepNode NodeOf(Step step)
        {
            if (step is DescentStep descent)
                return new StepNode.Descent(whole, NodeOf(descent.Inner));
            return nodeOfStandIn.GetValueOrDefault(step) ?? new StepNode.Fixed(whole, step);
        }
        return Array.ConvertAll(route.Steps, NodeOf);
    }

    /// <summary>
    /// Compiles a path that is read. <c>.length</c> may count instead of reading a key, so it is a stage of its own,
    /// and cuts the path in two.
    /// </summary>
    private Code CompileRead(Node.Path node)
    {
        var code = Compile(node.Subject);
        var steps = node.Steps;
        WatchKeys(steps, code is { Head: null, Stages: [] } ? _level.Edit : null);
        while (steps.Length > 0)
        {
            var lengthAt = Array.FindIndex(steps, step => step is StepNode.Fixed { IsLength: true });
            if (lengthAt == 0)
            {
                code = ApplyStage(code, node.Span, steps[0].Span, isFixed: true, (_, _) => ListVerbs.LengthOrKey());
                steps = steps[1..];
                continue;
            }
            var count = lengthAt < 0 ? steps.Length : lengthAt;
            code = ReadSteps(code, node, steps[..count]);
            steps = steps[count..];
        }
        return code;
    }

    private Code ReadSteps(Code subject, Node.Path node, StepNode[] steps)
    {
        var scopeReadsBefore = _scopeReads.Count;
        var path = CompileSteps(steps);
        var isFixed = !path.ReadsCurrent && _scopeReads.Count == scopeReadsBefore;
        return ApplyStage(subject, node.Subject.Span, node.Span, isFixed, (current, scope) =>
            ReadStage.Of(path.Make(current, scope))
        );
    }

    /// <summary>
    /// Compiles a path that is written in place (<c>.a.b</c>), given as text (<c>"a.b"</c>), or given in another
    /// notation (<c>pointer("/a/b")</c>).
    /// </summary>
    private PathCode CompilePathArgument(Node node) => AtLevel(new Level { IsRepeated = true }, () =>
        {
            LetMistakes.CheckPathArgument(node);
            if (node is Node.Current)
                return CompileSteps([]);
            if (node is Node.Path { Subject: Node.Current } path)
                return CompileSteps(path.Steps);
            if (
                node is Node.Call { Subject: null, Arguments: [var text] } call
                && FindLetFunction(call) is null
                && FindFunction(call).ParsePath is { } parse
            )
                return PathInNotation(Compile(text), node.Span, parse);
            return PathFromText(Compile(node), node.Span);
        });

    private PathCode PathFromText(Code text, ProgramSpan span)
    {
        if (text.Constant is { } constant)
            return OnConstants(span, () => WithoutParameters(() => CompilePathText(RequirePathText(constant))));
        var evaluate = text.ToEvaluate();
        return PathCode.FromData(
            (current, scope) => Compiler.PathFromData(RequirePathText(evaluate(current, scope))).For(current)
        );
    }

    private static PathCode PathInNotation(Code text, ProgramSpan span, Func<string, Route> parse)
    {
        if (text.Constant is { } constant)
            return OnConstants(span, () => PathCode.Of(parse(RequirePathText(constant))));
        var evaluate = text.ToEvaluate();
        return PathCode.FromData(
            (current, scope) =>
            {
                var path = RequirePathText(evaluate(current, scope));
                return Compiler.OnData(() => parse(path));
            }
        );
    }

    private static string RequirePathText(Value text) =>
        text.IsString
            ? text.AsString()
            : throw Description.Needs("a path", "to be written in place or given as text", text);

    /// <summary>
    /// Steps that depend on nothing are made now. The others are made each time that the path is used.
    /// </summary>
    private PathCode CompileSteps(StepNode[] nodes)
    {
        var currentReadsAtStart = _level.CurrentReads;
        var makers = new StepMaker[nodes.Length];
        var fixedSteps = new Step?[nodes.Length];
        for (var i = 0; i < nodes.Length; i++)
        {
            var currentReadsBefore = _level.CurrentReads;
            var scopeReadsBefore = _scopeReads.Count;
            var make = CompileStep(nodes[i]);
            makers[i] = make;
            if (_level.CurrentReads == currentReadsBefore && _scopeReads.Count == scopeReadsBefore)
                fixedSteps[i] = OnConstants(nodes[i].Span, () => make(default, null));
        }
        if (Array.TrueForAll(fixedSteps, step => step is not null))
            return PathCode.Of(new Route(fixedSteps!));
        return new(
            (current, scope) => new Route([.. makers.Select((make, i) => fixedSteps[i] ?? make(current, scope))]),
            ReadsCurrent: _level.CurrentReads != currentReadsAtStart,
            EditsRecords: fixedSteps[0] is { } first ? new Route([first]).EditsRecords : null
        );
    }

    private StepMaker CompileStep(StepNode node)
    {
        var text = node.Span.ToString();
        switch (node)
        {
            case StepNode.Descent descent:
                var inner = CompileStep(descent.Inner);
                return (current, scope) => new DescentStep(inner(current, scope));
            case StepNode.Filter filter:
                DoubtfulArguments.CheckTest(filter.Test);
                var test = CompileTest(filter.Test, maxParameters: 2);
                return (_, scope) =>
                {
                    var bound = test.In(scope);
                    return new TestStep((value, key) => bound.Call(value, key).IsTruthy, filter.FirstOnly, text)
                    {
                        ReadsKey = test.Arity > 1,
                    };
                };
            case StepNode.Slice slice:
                var from = slice.From is null ? null : CompileOperand(slice.From);
                var to = slice.To is null ? null : CompileOperand(slice.To);
                return WithErrorsAt(node.Span, (current, scope) =>
                    new SliceStep(SliceBound(from?.Invoke(current, scope)), SliceBound(to?.Invoke(current, scope)))
                );
            case StepNode.Computed { Choice: Node.Pattern pattern }:
                return (_, _) => new RegexStep(TextPattern.Create(pattern.Text, pattern.Flags));
            case StepNode.Computed { Choice: Node.Arrow arrow }:
                var choose = CompileLambda(arrow, maxParameters: 1);
                return (_, scope) =>
                    new ComputedStep(container => ComputedStep.From(choose.In(scope).Call(container)), text);
            case StepNode.Computed computed:
                var choice = CompileOperand(computed.Choice);
                return WithErrorsAt(node.Span, (current, scope) => ComputedStep.From(choice(current, scope)));
            default:
                return (_, _) => ((StepNode.Fixed)node).Step;
        }
    }

    private static int? SliceBound(Value? bound) =>
        bound is { IsNullOrMissing: false } value ? Arguments.ToInteger("a slice", value) : null;

    private static StepMaker WithErrorsAt(ProgramSpan span, StepMaker make) =>
        (current, scope) =>
        {
            try
            {
                return make(current, scope);
            }
            catch (ReshapeDataException error) when (error.InProgram(span).PassOn())
            {
                throw;
            }
        };
}
