namespace Reshape.Language;

/// <summary>The errors for names and calls that are wrong, each with our spelling of what was probably meant.</summary>
internal static class NameHints
{
    public static ReshapeSyntaxException UnknownName(
        Node.Name name,
        IEnumerable<string> parameters,
        Definitions definitions
    )
    {
        var text = name.Text;
        var hint = SyntaxHints.Hyphen(name.Span)
            ?? SyntaxHints.Word(text)
            ?? (text.Length > 1 ? Spelling.Suggest(text, parameters) : null)
            ?? (
                FunctionTable.Find(text) is not null || definitions.Functions.ContainsKey(text)
                    ? $"did you mean {text}() or .{text}?"
                : definitions.Variables.ContainsKey(text) ? $"did you mean ${text} or .{text}?"
                : Habits.OurSpelling(text) is { } ours ? $"did you mean {ours} or .{text}?"
                : $"for the key write .{text}, and for text \"{text}\""
            );
        return new($"unknown name {text}", name.Span, hint);
    }

    public static ReshapeSyntaxException UnknownFunction(Token name, Definitions definitions) =>
        new($"unknown function {name.Text}", name.Span, SuggestFunction(name.Text, definitions));

    public static string? SuggestFunction(string name, Definitions definitions) =>
        Habits.OurSpelling(name) is { } ours
            ? $"did you mean {ours}?"
            : SyntaxHints.Word(name)
                ?? Spelling.Suggest(
                    name.Replace("_", "", StringComparison.Ordinal),
                    FunctionTable.All.Select(function => function.Name).Concat(definitions.Functions.Keys)
                );

    public static ReshapeSyntaxException WrongCount(Node.Call call, Function function) =>
        new(
            $"{function.Name} takes {function.CountText}, but got {call.Arguments.Length}",
            call.OwnSpan,
            call is { Subject: null, Arguments: [not (Node.Literal or Node.Arrow), ..] }
                && function.Accepts(call.Arguments.Length - 1)
                && !function.TakesFunctions
                    ? AsMethod(call)
                : function.Name == "first" && call.Arguments is [Node.Literal count] ? $"write take({count.Span})"
                : $"write {function.Signature}"
        );

    /// <summary>
    /// Catches <c>round(.x)</c>, which has the right number of arguments but would read <c>.x</c> from a number.
    /// </summary>
    public static ReshapeSyntaxException? SubjectAsArgument(Node.Call call, Function function) =>
        function.IsScalar
        && call is { Subject: null, Arguments: [var first, ..] }
        && (
            function.Name == "round"
            || first
                is Node.Path
                {
                    Subject: Node.Current,
                    Steps: [StepNode.Fixed { Step: Paths.KeyStep, IsLength: false }, ..]
                }
        )
            ? new(
                $"{function.Name} works on the current value, which is not one of its arguments",
                call.OwnSpan,
                AsMethod(call)
            )
            : null;

    private static string AsMethod(Node.Call call)
    {
        var subject = call.Arguments[0] switch
        {
            Node.Current => "",
            Node.Path or Node.Call or Node.Name or Node.Variable or Node.Group or Node.Collection =>
                $"{call.Arguments[0].Span}.",
            var other => $"({other.Span}).",
        };
        return $"write {subject}{call.Function.Text}({string.Join(", ", call.Arguments.Skip(1).Select(argument => argument.Span))})";
    }
}
