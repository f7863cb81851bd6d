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
        var hint = SyntaxHints.Hyphen(name.Span) ?? SuggestName(name.Text, parameters, definitions);
        return new($"unknown name {name.Text}", name.Span, hint);
    }

    public static ReshapeSyntaxException UnknownVariable(Node.Variable variable, Definitions definitions) =>
        new($"unknown variable ${variable.Text}", variable.Span, SuggestVariable(variable.Text, definitions));

    public static ReshapeSyntaxException UnknownFunction(Token name, Definitions definitions) =>
        new($"unknown function {name.Text}", name.Span, SuggestFunction(name.Text, definitions));

    public static string? SuggestFunction(string name, Definitions definitions)
    {
        if (Habits.OurSpelling(name) is { } ours)
            return $"did you mean {ours}?";
        if (SyntaxHints.Word(name) is { } keywordHint)
            return keywordHint;
        var known = FunctionTable.All.Select(function => function.Name).Concat(definitions.Functions.Keys);
        return Spelling.Suggest(name.Replace("_", "", StringComparison.Ordinal), known);
    }

    public static ReshapeSyntaxException WrongCount(Node.Call call, Function function) =>
        new(
            $"{function.Name} takes {function.CountText}, but got {call.Arguments.Length}",
            call.OwnSpan,
            SuggestCall(call, function)
        );

    /// <summary>
    /// Catches <c>round(.x)</c>, which has the right number of arguments but would read <c>.x</c> from a number.
    /// </summary>
    public static ReshapeSyntaxException? SubjectAsArgument(Node.Call call, Function function)
    {
        if (!function.IsScalar || call is not { Subject: null, Arguments: [var first, ..] })
            return null;
        var readsKey =
            first is Node.Path
            {
                Subject: Node.Current,
                Steps: [StepNode.Fixed { Step: Paths.KeyStep, IsLength: false }, ..]
            };
        if (!readsKey && function.Name != "round")
            return null;
        return new(
            $"{function.Name} works on the current value, which is not one of its arguments",
            call.OwnSpan,
            AsMethod(call)
        );
    }

    private static string SuggestName(string name, IEnumerable<string> parameters, Definitions definitions)
    {
        if (SyntaxHints.Word(name) is { } keywordHint)
            return keywordHint;

        // Any single letter is a near miss of any other.
        if (name.Length > 1 && Spelling.Suggest(name, parameters) is { } parameterHint)
            return parameterHint;
        if (FunctionTable.Find(name) is not null || definitions.Functions.ContainsKey(name))
            return $"did you mean {name}() or .{name}?";
        if (definitions.Variables.ContainsKey(name))
            return $"did you mean ${name} or .{name}?";
        if (Habits.OurSpelling(name) is { } ours)
            return $"did you mean {ours} or .{name}?";
        return $"for the key write .{name}, and for text \"{name}\"";
    }

    private static string? SuggestVariable(string name, Definitions definitions)
    {
        if (name == "")
            return "$ is a program's input, and cannot stand in a path's text, a selector or a rule";
        var environment = definitions.Variables.GetValueOrDefault("env");
        if (!environment[name].IsMissing)
            return $"did you mean $env.{name}?";
        return Spelling.Suggest(name, definitions.Variables.Keys, "$");
    }

    private static string SuggestCall(Node.Call call, Function function)
    {
        // As in split(.name, ","), where the one argument too many is the subject.
        var startsWithSubject =
            call is { Subject: null, Arguments: [not (Node.Literal or Node.Arrow), ..] }
            && function.Accepts(call.Arguments.Length - 1)
            && !function.TakesFunctions;
        if (startsWithSubject)
            return AsMethod(call);
        if (function.Name == "first" && call.Arguments is [Node.Literal count])
            return $"write take({count.Span})";
        return $"write {function.Signature}";
    }

    /// <summary>The hint that turns <c>f(.x, 1)</c> into <c>.x.f(1)</c>.</summary>
    private static string AsMethod(Node.Call call)
    {
        var subject = call.Arguments[0] switch
        {
            Node.Current => "",
            Node.Path or Node.Call or Node.Name or Node.Variable or Node.Group or Node.Collection =>
                $"{call.Arguments[0].Span}.",
            var other => $"({other.Span}).",
        };
        var others = string.Join(", ", call.Arguments.Skip(1).Select(argument => argument.Span));
        return $"write {subject}{call.Function.Text}({others})";
    }
}
