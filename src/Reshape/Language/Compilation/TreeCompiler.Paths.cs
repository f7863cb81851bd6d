using Reshape.Paths;
using Reshape.Values;
using Reshape.Verbs;

namespace Reshape.Language;

// Paths: read in place, given as arguments, and written as text.
internal sealed partial class TreeCompiler
{
    private delegate Step StepMaker(Value current, Scope? scope);

    public PathCode CompilePathText(string text) => At(new Level(), () => CompileSteps(StepsOf(text)));

    private static StepNode[] StepsOf(string text)
    {
        // The path parser wants a step for each bracket that it cannot read, so it gets a stand-in.
        var written = new Dictionary<Step, StepNode>(ReferenceEqualityComparer.Instance);
        var route = PathParser.Parse(text, (string text, ref int position) =>
        {
            var standIn = new KeyStep("");
            written[standIn] = Parser.ParseBracket(text, ref position);
            return standIn;
        });
        var whole = new ProgramSpan(text, 0, text.Length);
        StepNode NodeOf(Step step) =>
            step is DescentStep descent
                ? new StepNode.Descent(whole, NodeOf(descent.Inner))
                : written.GetValueOrDefault(step) ?? new StepNode.Fixed(whole, step);
        return Array.ConvertAll(route.Steps, NodeOf);
    }

    private Code CompileRead(Node.Path node)
    {
        var code = Compile(node.Subject);
        for (var steps = node.Steps; steps.Length > 0; )
        {
            var count = Array.FindIndex(steps, step => step is StepNode.Fixed { IsLength: true }) is >= 0 and var length
                ? length
                : steps.Length;
            code =
                count == 0
                    ? Apply(code, node.Span, steps[0].Span, isFixed: true, (_, _) => ListVerbs.LengthOrKey())
                    : Read(code, node, steps[..count]);
            steps = steps[Math.Max(1, count)..];
        }
        return code;
    }

    private Code Read(Code subject, Node.Path node, StepNode[] steps)
    {
        var scopeReads = _scopeReads.Count;
        var path = CompileSteps(steps);
        return Apply(
            subject,
            node.Subject.Span,
            node.Span,
            !path.ReadsCurrent && _scopeReads.Count == scopeReads,
            (current, scope) => ReadStage.Of(path.Make(current, scope))
        );
    }

    private PathCode CompilePathArgument(Node node) => At(new Level(), () =>
        {
            if (node is Node.Current or Node.Path { Subject: Node.Current })
                return CompileSteps((node as Node.Path)?.Steps ?? []);
            var spelling = node is Node.Call { Subject: null, Arguments.Length: 1 } call
                ? FindFunction(call).ParsePath
                : null;
            var code = Compile(spelling is null ? node : ((Node.Call)node).Arguments[0]);
            static string TextOf(Value text) =>
                text.IsString
                    ? text.AsString()
                    : throw Description.Needs("a path", "to be written in place or given as text", text);
            if (code.Constant is { } constant)
                return OnConstants(node.Span, () =>
                    spelling is null
                        ? Within(null, () => CompilePathText(TextOf(constant)))
                        : PathCode.Of(spelling(TextOf(constant)))
                );
            var evaluate = code.ToEvaluate();
            return new PathCode(
                (current, scope) =>
                {
                    var text = TextOf(evaluate(current, scope));
                    return spelling is null
                        ? Compiler.PathFromData(text).For(current)
                        : Compiler.OnData(() => spelling(text));
                },
                ReadsCurrent: true,
                EditsRecords: null
            );
        });

    private PathCode CompileSteps(StepNode[] nodes)
    {
        var (currentReads, makers, known) = (_level.Reads, new StepMaker[nodes.Length], new Step?[nodes.Length]);
        for (var i = 0; i < nodes.Length; i++)
        {
            var reads = (_level.Reads, _scopeReads.Count);
            var make = makers[i] = CompileStep(nodes[i]);
            known[i] =
                reads == (_level.Reads, _scopeReads.Count)
                    ? OnConstants(nodes[i].Span, () => make(default, null))
                    : null;
        }
        if (Array.TrueForAll(known, step => step is not null))
            return PathCode.Of(new Route(known!));
        return new(
            (current, scope) => new Route([.. makers.Select((make, i) => known[i] ?? make(current, scope))]),
            _level.Reads != currentReads,
            known[0] is { } first ? new Route([first]).EditsRecords : null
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
                var test = CompileTest(filter.Test, 2);
                return (_, scope) =>
                {
                    var bound = test.In(scope);
                    return new TestStep((value, key) => bound.Call(value, key).IsTruthy, filter.FirstOnly, text);
                };
            case StepNode.Slice slice:
                var (from, to) = (
                    slice.From is null ? null : Evaluator(slice.From),
                    slice.To is null ? null : Evaluator(slice.To)
                );
                return Blaming(node.Span, (current, scope) =>
                    new SliceStep(Bound(from?.Invoke(current, scope)), Bound(to?.Invoke(current, scope)))
                );
            case StepNode.Computed { Choice: Node.Pattern pattern }:
                return (_, _) => new RegexStep(Regexes.Create(pattern.Text, pattern.Flags));
            case StepNode.Computed { Choice: Node.Arrow arrow }:
                var choose = CompileLambda(arrow, 1);
                return (_, scope) =>
                    new ComputedStep(container => ComputedStep.From(choose.In(scope).Call(container)), text);
            case StepNode.Computed computed:
                var choice = Evaluator(computed.Choice);
                return Blaming(node.Span, (current, scope) => ComputedStep.From(choice(current, scope)));
            default:
                return (_, _) => ((StepNode.Fixed)node).Step;
        }
    }

    private static int? Bound(Value? bound) =>
        bound is { IsNullOrMissing: false } value ? Arguments.ToInteger("a slice", value) : null;

    private static StepMaker Blaming(ProgramSpan span, StepMaker make) =>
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

    /// <summary>Compiles with other parameters in reach. Text inside a string sees none.</summary>
    private T Within<T>(Binding? bindings, Func<T> compile)
    {
        var outer = _bindings;
        _bindings = bindings;
        var result = compile();
        _bindings = outer;
        return result;
    }
}
