namespace Reshape.Language;

// Arrows and their parameters.
internal sealed partial class TreeCompiler
{
    /// <summary>Compiles an expression or an arrow for a function to run, such as the argument of <c>map</c>.</summary>
    public Lambda CompileLambda(Node node, int maxParameters, DeepEdit? edit = null) =>
        AtLevel(new Level { IsRepeated = true, Edit = edit }, () =>
        {
            while (node is Node.Group { Inner: Node.Arrow or Node.Group } group)
                node = group.Inner;
            var scopeReadsBefore = _scopeReads.Count;
            var (code, captured) = node is Node.Arrow arrow ? CompileArrow(arrow, maxParameters) : (Compile(node), []);
            return new Lambda(code.ToEvaluate(), captured, code.Route)
            {
                Constant = code.Constant,
                ReadsScope = _scopeReads.Count > scopeReadsBefore,
            };
        });

    public Lambda CompileTest(Node node, int maxParameters) => CompileLambda(RefuseAssignment(node), maxParameters);

    private (Code Body, Binding[] Captured) CompileArrow(Node.Arrow arrow, int maxParameters)
    {
        if (arrow.Parameters.Length > maxParameters)
        {
            var count = maxParameters == 1 ? "one argument" : $"{maxParameters} arguments";
            throw new ReshapeSyntaxException($"this arrow gets {count}", arrow.Parameters[maxParameters].Span);
        }
        var names = Array.ConvertAll(arrow.Parameters, name => name.Text);
        return WithParameters(names, firstIsCurrent: true, () => Compile(arrow.Body));
    }

    /// <summary>
    /// Compiles something with more parameters in reach. It also gives those of them that are read from the scope,
    /// which the caller must put there at run time.
    /// </summary>
    private (T Result, Binding[] Captured) WithParameters<T>(string[] names, bool firstIsCurrent, Func<T> compile)
    {
        var outer = _bindings;
        var declared = new Binding[names.Length];
        for (var i = 0; i < names.Length; i++)
        {
            var isCurrentAt = i == 0 && firstIsCurrent ? _level.Identity : null;
            _bindings = new Binding(names[i], i, isCurrentAt, _bindings, _loops);
            declared[i] = _bindings;
        }
        var result = compile();
        _bindings = outer;

        // Seen from outside, an arrow does not depend on its own parameters.
        _scopeReads.RemoveAll(binding => Array.IndexOf(declared, binding) >= 0);
        return (result, Array.FindAll(declared, binding => binding.IsCaptured));
    }

    /// <summary>Compiles text that stood inside a string, which cannot see the parameters around the string.</summary>
    private T WithoutParameters<T>(Func<T> compile)
    {
        var outer = _bindings;
        _bindings = null;
        var result = compile();
        _bindings = outer;
        return result;
    }

    /// <summary>An arrow that is not an argument gives the current value a name: <c>.rate | rate => …</c>.</summary>
    private Code CompileArrowStage(Node.Arrow arrow)
    {
        var (body, captured) = CompileArrow(arrow, maxParameters: 1);
        return captured is [var binding] ? WithCurrentInScope(body, binding) : body;
    }

    private Code WithCurrentInScope(Code body, Binding binding)
    {
        var value = AsOperand(CompileCurrent());
        var evaluate = AsOperand(body);
        return Code.Of((current, scope) => evaluate(current, new Scope(binding, value(current, scope), scope)));
    }

    private Binding? FindBinding(string name) =>
        Binding.InReach(_bindings).FirstOrDefault(binding => binding.Name == name);

    private Code CompileName(Node.Name name)
    {
        var binding = FindBinding(name.Text);
        if (name.IsShorthand && binding is not { Function: null })
            return Compile(Node.Path.OfKey(name.Span, name.Text));
        if (binding is null)
            throw NameHints.UnknownName(name, Binding.InReach(_bindings).Select(known => known.Name), _definitions);
        if (binding.Function is { } function)
            throw LetMistakes.NotCalled(name, function.ParameterCount);
        if (binding.Constant is { } constant)
            return Code.Of(constant, name.Span);

        // Here the parameter is the current value, so x => x.a compiles as .a does, and needs no scope.
        if (binding.IsCurrentAt == _level.Identity)
            return CompileCurrent();
        binding.IsCaptured = true;
        _scopeReads.Add(binding);
        return Code.Of((_, scope) => Scope.Find(scope, binding).Value);
    }

    /// <summary>Compiles <c>d.x = 1, more</c>. In <c>more</c>, <c>d</c> names the changed copy.</summary>
    private Code CompileSequence(Node.Sequence sequence)
    {
        var name = (Node.Name)sequence.First.Target.Subject;
        if (FindBinding(name.Text)?.IsCurrentAt == _level.Identity)
            return CompilePipe([sequence.First, sequence.More]);
        var assign = CompileOperand(sequence.First);
        var (more, captured) = WithParameters([name.Text], firstIsCurrent: false, () => CompileOperand(sequence.More));
        return Code.Of(
            (current, scope) =>
            {
                var changed = assign(current, scope);
                var innerScope = captured is [var binding] ? new Scope(binding, changed, scope) : scope;
                return more(current, innerScope);
            }
        );
    }
}
