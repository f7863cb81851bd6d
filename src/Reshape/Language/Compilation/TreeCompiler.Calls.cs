using Reshape.Execution;
using Reshape.Values;

namespace Reshape.Language;

// Calls and their arguments.
internal sealed partial class TreeCompiler
{
    /// <summary>Compiles a selector: a string that stands for a key, as in <c>sort("user.name")</c>.</summary>
    /// <param name="text">An expression, or a path as text.</param>
    /// <param name="function">
    /// The function that takes it, for errors. Null lets it be marked by <c>desc</c> or <c>each</c>.
    /// </param>
    public Accessor CompileSelector(string text, string? function) =>
        CompileKey(ParseSelector(text), function, function is null ? null : ParameterKind.Key);

    private static Node ParseSelector(string text)
    {
        if (IsExpression(text))
            return Parser.Parse(text);

        var whole = new ProgramSpan(text, 0, text.Length);
        var steps = ParsePathText(text);
        foreach (var step in steps)
        {
            if (step is not StepNode.Fixed { Step: Paths.KeyStep key })
                continue;
            var isQuoted = text.Contains(PathText.Quote(key.Key), StringComparison.Ordinal);
            if (!isQuoted && KeyMistakes.ExplainSuffix(key.Key) is { } hint)
                throw new ReshapeSyntaxException("this would be read as the name of a key", whole, hint);
            if (isQuoted || !KeyMistakes.LooksLikeExpression(key.Key))
                continue;
            var asExpression = char.IsLetter(text[0]) ? $".{text}" : "x => …";
            throw new ReshapeSyntaxException(
                "this selector looks like a comparison or another expression, but would be read as a key",
                whole,
                $"write an expression as {asExpression}, or a key as [\"…\"]"
            );
        }
        return new Node.Path(whole, new Node.Current(whole), steps);
    }

    private static bool IsExpression(string selector)
    {
        var startsWithMarker =
            selector.StartsWith("desc(", StringComparison.Ordinal)
            || selector.StartsWith("each(", StringComparison.Ordinal);
        if (startsWithMarker && selector[^1] == ')')
            return true;
        if (selector.TrimStart().StartsWith('.'))
            return true;

        // An arrow inside brackets is only a step of a path.
        var beforeBrackets = selector.Split('[')[0];
        return beforeBrackets.Contains("=>", StringComparison.Ordinal) || KeyMistakes.ReadsCurrentValue(selector);
    }

    private Function FindFunction(Node.Call call)
    {
        var name = call.Function.Text;
        var function = _definitions.Functions.GetValueOrDefault(name) ?? FunctionTable.Find(name);
        return function ?? throw NameHints.UnknownFunction(call.Function, _definitions);
    }

    private Code CompileCall(Node.Call call)
    {
        if (FindLetFunction(call) is { } own)
            return CompileLetCall(call, own);
        NoteSteps(call);
        var subject = call.Subject is null ? CompileCurrent() : Compile(call.Subject);
        var function = FindFunction(call);
        if (!function.Accepts(call.Arguments.Length))
            throw NameHints.WrongCount(call, function);
        function.CheckCall?.Invoke(call);
        KeyMistakes.Check(call, function, HoldsText);
        DoubtfulArguments.Check(call, function);

        var currentReadsBefore = _level.CurrentReads;
        var scopeReadsBefore = _scopeReads.Count;
        var effectsBefore = _effects;
        var arguments = call
            .Arguments.Select(
                (argument, i) => CompileArgument(argument, function, function.ParameterAt(i), EditOf(call, i))
            )
            .ToArray();
        var argumentsReadCurrent = _level.CurrentReads != currentReadsBefore;
        if (argumentsReadCurrent && NameHints.SubjectAsArgument(call, function) is { } mistake)
            throw mistake;
        if (function.HasEffects || (function.UsesDefinitions && _definitions.HasCallerCode))
            _effects++;

        WatchPathArguments(call, arguments);

        // Watching an aggregate runs its key a second time, which effects would show.
        var canWatch = subject is { Head: null, Stages: [] } && _effects == effectsBefore;
        var body = canWatch ? WatchAggregate(call, function, arguments) : function.Body;
        var hasComputedValue = Array.Exists(arguments, argument => argument is Evaluate);
        var isFixed = _scopeReads.Count == scopeReadsBefore && !hasComputedValue;
        var readsIndex = Array.Exists(arguments, argument => argument is Accessor { ReadsIndex: true });
        Func<Value, Scope?, Stage> make = (current, scope) =>
        {
            var bound = new Arguments(function, arguments, current, scope, _definitions, call.OwnSpan);

            // The body may compile text that it is given. If that came from the data, so did any mistake in it.
            var stage = isFixed ? body(bound) : Compiler.OnData(() => body(bound));
            stage.ReadsIndex |= readsIndex;
            return stage;
        };

        // Making a stage can cost more than running it, as when it builds a table from an argument.
        if (!argumentsReadCurrent && _effects == effectsBefore && KeeperOf(scopeReadsBefore) is { } keeper)
            make = Scope.OnceFor(keeper, make);
        return ApplyStage(subject, call.Subject?.Span ?? call.Span, call.OwnSpan, isFixed, make);
    }

    /// <summary>Gives what <see cref="Arguments"/> expects for the parameter's kind.</summary>
    private object CompileArgument(Node node, Function function, Parameter parameter, DeepEdit? edit) =>
        parameter.Kind switch
        {
            ParameterKind.Path => CompilePathArgument(node),
            ParameterKind.Fn or ParameterKind.EditValue => CompileLambda(node, parameter.Arity, edit),
            ParameterKind.Fields when Shortcuts.AreOn => CompileOverStream(node, levelIdentity: null, out _),
            ParameterKind.Fields => CompileLambda(node, maxParameters: 1),
            ParameterKind.Pattern when node is Node.Pattern pattern => OnConstants(node.Span, () =>
                TextPattern.Create(pattern.Text, pattern.Flags)
            ),
            ParameterKind.ValueOrFn when node is Node.Arrow => CompileLambda(node, parameter.Arity),
            ParameterKind.Pattern or ParameterKind.Value or ParameterKind.ValueOrFn => CompileValueArgument(node),
            _ => CompileKey(node, function.Name, parameter.Kind),
        };

    /// <summary>Gives a <see cref="Value"/> if the argument is constant, and else an <see cref="Evaluate"/>.</summary>
    private object CompileValueArgument(Node node)
    {
        var code = Compile(node);
        if (code.Constant is { } constant)
            return constant;
        return AsOperand(code);
    }

    /// <summary>
    /// Compiles a key: a selector, an expression or an arrow, perhaps inside <c>desc</c> or <c>each</c>.
    /// </summary>
    /// <param name="node">The key.</param>
    /// <param name="function">The function that takes it, for errors.</param>
    /// <param name="kind">Decides which marker it may have. Null allows either.</param>
    private Accessor CompileKey(Node node, string? function, ParameterKind? kind)
    {
        if (node is Node.Literal { Value.IsString: true } literal)
        {
            var selector = ParseSelector(literal.Value.AsString());

            // Parentheses keep a literal from being read as a selector a second time.
            if (selector is Node.Literal)
                selector = new Node.Group(selector.Span, selector);
            return WithoutParameters(() => CompileKey(selector, function, kind));
        }
        if (node is Node.Call { Subject: null, Function.Text: "desc" or "each", Arguments: [] or [_] } marker)
            return CompileMarkedKey(marker, function, kind);
        if (kind == ParameterKind.Test)
            return new(CompileTest(node, maxParameters: 2));
        return new(CompileLambda(node, maxParameters: 2));
    }

    private Accessor CompileMarkedKey(Node.Call marker, string? function, ParameterKind? kind)
    {
        var isEach = marker.Function.Text == "each";
        var neededKind = isEach ? ParameterKind.GroupKey : ParameterKind.SortKey;
        if (kind is not null && kind != neededKind)
            throw new ReshapeSyntaxException(
                $"{marker.Function.Text} cannot stand in this place of {function}",
                marker.Span,
                isEach ? "it marks the key of group or toObject" : "it marks a key of sort"
            );
        var key = marker.Arguments is [var argument] ? argument : new Node.Current(marker.Span);
        return CompileKey(key, marker.Function.Text, ParameterKind.Key) with
        {
            IsEach = isEach,
            IsDescending = !isEach,
        };
    }
}
