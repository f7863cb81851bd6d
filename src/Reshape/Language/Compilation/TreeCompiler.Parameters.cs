using Reshape.Execution;
using Reshape.Paths;

namespace Reshape.Language;

// Pipes, arrows and their parameters.
internal sealed partial class TreeCompiler
{
    /// <summary>Compiles an expression, or an arrow with at most so many parameters, for a function to run.</summary>
    public Lambda CompileLambda(Node node, int most) => At(new Level(), () =>
        {
            while (node is Node.Group { Inner: Node.Arrow or Node.Group } group)
                node = group.Inner;
            var (code, captured) = node is Node.Arrow arrow ? CompileArrow(arrow, most) : (Compile(node), []);
            return new Lambda(code.ToEvaluate(), captured, code.Route) { Constant = code.Constant };
        });

    public Lambda CompileTest(Node node, int most) => CompileLambda(RefuseAssignment(node), most);

    private static Node RefuseAssignment(Node test)
    {
        var inner = test;
        while (((inner as Node.Group)?.Inner ?? (inner as Node.Arrow)?.Body) is { } next)
            inner = next;
        return inner is Node.Assignment assignment
            ? throw new ReshapeSyntaxException(
                "an assignment cannot be a test",
                assignment.Operator.Span,
                "to compare, write =="
            )
            : test;
    }

    private (Code Body, Binding[] Captured) CompileArrow(Node.Arrow arrow, int most)
    {
        if (arrow.Parameters.Length > most)
            throw new ReshapeSyntaxException(
                $"this arrow gets {(most == 1 ? "one argument" : $"{most} arguments")}",
                arrow.Parameters[most].Span
            );
        return Declare(Array.ConvertAll(arrow.Parameters, name => name.Text), isCurrent: true, () =>
            Compile(arrow.Body)
        );
    }

    /// <summary>
    /// Compiles something with more parameters in reach, and gives those that it reads from the scope.
    /// </summary>
    private (T Result, Binding[] Captured) Declare<T>(string[] names, bool isCurrent, Func<T> compile)
    {
        var (outer, own) = (_bindings, new Binding[names.Length]);
        for (var i = 0; i < names.Length; i++)
            own[i] = _bindings = new Binding(names[i], i, i == 0 && isCurrent ? _level.Identity : null, _bindings);
        var result = compile();
        _bindings = outer;
        _scopeReads.RemoveAll(binding => Array.IndexOf(own, binding) >= 0);
        return (result, Array.FindAll(own, binding => binding.IsCaptured));
    }

    private Code CompileArrowStage(Node.Arrow arrow)
    {
        var (body, captured) = CompileArrow(arrow, 1);
        return WithCurrent(body, captured);
    }

    private Code WithCurrent(Code body, Binding[] captured)
    {
        if (captured is not [var binding])
            return body;
        var (value, evaluate) = (Use(Current()), Use(body));
        return Code.Of((current, scope) => evaluate(current, new Scope(binding, value(current, scope), scope)));
    }

    private Binding? Find(string name) => Binding.InReach(_bindings).FirstOrDefault(binding => binding.Name == name);

    private Code CompileName(Node.Name name)
    {
        if (Find(name.Text) is not { } binding)
            return name.IsShorthand
                ? Compile(Node.Path.OfKey(name.Span, name.Text))
                : throw NameHints.UnknownName(
                    name,
                    Binding.InReach(_bindings).Select(known => known.Name),
                    _definitions
                );
        if (binding.IsCurrentAt == _level.Identity)
            return Current();
        binding.IsCaptured = true;
        _scopeReads.Add(binding);
        return Code.Of((_, scope) => Scope.Read(scope, binding));
    }

    private Code CompilePipe(Node[] nodes)
    {
        var first = Compile(nodes[0]);
        var rest = new List<Code>();
        for (var i = 1; i < nodes.Length; i++)
        {
            if (nodes[i - 1] is Node.Assignment { Target.Subject: Node.Name rebound })
            {
                rest.Add(At(new Level(), () => Compile(Rebind(rebound, nodes[i..]))));
                break;
            }
            rest.Add(At(new Level(), () => Compile(nodes[i])));
        }
        return Join(first, nodes[0].Span, rest);
    }

    private static Node.Arrow Rebind(Node.Name name, Node[] stages)
    {
        var body = stages.Length == 1 ? stages[0] : new Node.Pipe(stages);
        return new(body.Span, [new Token(TokenKind.Name, name.Text, name.Span, false, false)], body);
    }

    /// <summary>
    /// Runs each of the rest on the result of the one before. Those that read no parameter become stages.
    /// </summary>
    private Code Join(Code first, ProgramSpan span, List<Code> rest)
    {
        var plain = rest.TakeWhile(code => !code.ReadsScope).ToList();
        first = first.Then([.. plain.SelectMany(code => code.ToStages())]);
        if (plain.Count == rest.Count)
            return first;
        var later = rest.Skip(plain.Count).Select(code => code.ToEvaluate()).ToArray();
        return Code.Of(
            Code.Feed(
                Use(first),
                span,
                later.Length == 1
                    ? later[0]
                    : (value, scope) => later.Aggregate(value, (input, next) => next(input, scope)),
                first.Route
            )
        );
    }

    private Code CompileSequence(Node.Sequence sequence)
    {
        var name = (Node.Name)sequence.First.Target.Subject;
        if (Find(name.Text)?.IsCurrentAt == _level.Identity)
            return CompilePipe([sequence.First, sequence.More]);
        var changed = Evaluator(sequence.First);
        var (more, captured) = Declare([name.Text], isCurrent: false, () => Evaluator(sequence.More));
        return Code.Of(
            (current, scope) =>
            {
                var value = changed(current, scope);
                return more(current, captured is [var binding] ? new Scope(binding, value, scope) : scope);
            }
        );
    }

    /// <summary>
    /// Applies a stage to a subject. If the stage depends on <c>.</c> or on a parameter, it is made anew each time.
    /// </summary>
    private Code Apply(
        Code subject,
        ProgramSpan subjectSpan,
        ProgramSpan span,
        bool isFixed,
        Func<Value, Scope?, Stage> make
    )
    {
        Stage Make(Value current, Scope? scope)
        {
            var stage = make(current, scope);
            stage.Span = span;
            return stage;
        }

        if (isFixed)
            return subject.Then(OnConstants(span, () => Make(default, null)));
        var (evaluate, route) = (Use(subject), subject.Route);
        var isCurrent = subject is { Head: null, Stages: [] };
        return Code.Of(
            (current, scope) =>
            {
                var value = evaluate(current, scope);
                Stage? stage = null;
                try
                {
                    return (stage = Make(current, scope)).Apply(value);
                }
                catch (ReshapeDataException error)
                    when (error.InProgram(span).PassOn()
                        || (
                            stage is not null
                            && !isCurrent
                            && ErrorPlaces.TraceBack(error, route, current, value, subjectSpan.ToString()).PassOn()
                        )
                    )
                {
                    throw;
                }
            }
        );
    }
}
