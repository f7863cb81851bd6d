using Reshape.Values;

namespace Reshape.Language;

// Calls and their arguments.
internal sealed partial class TreeCompiler
{
    /// <summary>Compiles a string that stands for a key.</summary>
    /// <param name="text">An expression, or a path as text.</param>
    /// <param name="function">Who takes it, or null if it may be marked by <c>desc</c> or <c>each</c>.</param>
    public Accessor CompileSelector(string text, string? function) =>
        CompileKey(SelectorOf(text), function, function is null ? null : ParameterKind.Key);

    private static Node SelectorOf(string text)
    {
        var whole = new ProgramSpan(text, 0, text.Length);
        var isMarked =
            (text.StartsWith("desc(", StringComparison.Ordinal) || text.StartsWith("each(", StringComparison.Ordinal))
            && text[^1] == ')';
        if (isMarked || text.TrimStart().StartsWith('.') || text.Split('[')[0].Contains("=>", StringComparison.Ordinal))
            return Parser.Parse(text);
        var steps = StepsOf(text);
        if (
            Array.Exists(steps, step =>
                step is StepNode.Fixed { Step: Paths.KeyStep key }
                && !text.Contains(PathText.Quote(key.Key), StringComparison.Ordinal)
                && KeyMistakes.LooksLikeExpression(key.Key)
            )
        )
            throw new ReshapeSyntaxException(
                "this selector looks like a comparison or another expression, but would be read as a key",
                whole,
                $"write an expression as {(char.IsLetter(text[0]) ? $".{text}" : "x => …")}, or a key as [\"…\"]"
            );
        return new Node.Path(whole, new Node.Current(whole), steps);
    }

    private Function FindFunction(Node.Call call) =>
        _definitions.Functions.GetValueOrDefault(call.Function.Text)
        ?? FunctionTable.Find(call.Function.Text)
        ?? throw NameHints.UnknownFunction(call.Function, _definitions);

    private Code CompileCall(Node.Call call)
    {
        var subject = call.Subject is null ? Current() : Compile(call.Subject);
        var function = FindFunction(call);
        if (!function.Accepts(call.Arguments.Length))
            throw NameHints.WrongCount(call, function);
        function.CheckCall?.Invoke(call);
        KeyMistakes.Check(call, function, _definitions);
        var (currentReads, scopeReads) = (_level.Reads, _scopeReads.Count);
        var arguments = call
            .Arguments.Select((argument, i) => CompileArgument(argument, function, function.ParameterAt(i)))
            .ToArray();
        if (_level.Reads != currentReads && NameHints.SubjectAsArgument(call, function) is { } mistake)
            throw mistake;
        _effects += function.HasEffects || (function.UsesDefinitions && _definitions.HasCallerCode) ? 1 : 0;
        var isFixed =
            _scopeReads.Count == scopeReads && Array.TrueForAll(arguments, argument => argument is not Evaluate);
        var readsIndex = Array.Exists(arguments, argument => argument is Accessor { ReadsIndex: true });
        return Apply(subject, call.Subject?.Span ?? call.Span, call.OwnSpan, isFixed, (current, scope) =>
        {
            var bound = new Arguments(function, arguments, current, scope, _definitions);
            var stage = isFixed ? function.Body(bound) : Compiler.OnData(() => function.Body(bound));
            stage.ReadsIndex |= readsIndex;
            return stage;
        });
    }

    /// <summary>Gives what <see cref="Arguments"/> expects for the parameter's kind.</summary>
    private object CompileArgument(Node node, Function function, Parameter parameter) =>
        parameter.Kind switch
        {
            ParameterKind.Path => CompilePathArgument(node),
            ParameterKind.Fn or ParameterKind.Own => CompileLambda(node, parameter.Arity),
            ParameterKind.Fields => CompileOverStream(node, null, out _),
            ParameterKind.Pattern when node is Node.Pattern pattern => OnConstants(node.Span, () =>
                Regexes.Create(pattern.Text, pattern.Flags)
            ),
            ParameterKind.Pattern or ParameterKind.Value => Compile(node) is var code && code.Constant is { } constant
                ? constant
                : Use(code),
            _ => CompileKey(node, function.Name, parameter.Kind),
        };

    private Accessor CompileKey(Node node, string? function, ParameterKind? kind)
    {
        if (node is Node.Literal { Value.IsString: true } literal)
        {
            var selector = SelectorOf(literal.Value.AsString());
            return Within(null, () =>
                CompileKey(
                    selector is Node.Literal ? new Node.Group(selector.Span, selector) : selector,
                    function,
                    kind
                )
            );
        }
        if (node is not Node.Call { Subject: null, Function.Text: "desc" or "each", Arguments: [] or [_] } marker)
            return new(kind == ParameterKind.Test ? CompileTest(node, 2) : CompileLambda(node, 2));
        var isEach = marker.Function.Text == "each";
        if (kind is not null && kind != (isEach ? ParameterKind.GroupKey : ParameterKind.SortKey))
            throw new ReshapeSyntaxException(
                $"{marker.Function.Text} cannot stand in this place of {function}",
                marker.Span,
                isEach ? "it marks the key of group or toObject" : "it marks a key of sort"
            );
        var inner = CompileKey(
            marker.Arguments is [var argument] ? argument : new Node.Current(marker.Span),
            marker.Function.Text,
            ParameterKind.Key
        );
        return inner with { IsEach = isEach, IsDescending = !isEach };
    }
}
