namespace Reshape.Language;

/// <summary>The errors for wrong uses of <c>$</c> and of a program's own functions.</summary>
internal static class LetMistakes
{
    /// <summary>Refuses <c>a => b => …</c>, in which both names would stand for the first argument.</summary>
    public static void CheckDefinition(Node.Arrow arrow)
    {
        if (arrow is { Parameters: [_, ..], Body: Node.Arrow inner })
            throw new ReshapeSyntaxException("a function cannot give a function", inner.Span, "write (a, b) => …");
    }

    public static void CheckCall(Node.Call call, int parameterCount)
    {
        var name = call.Function.Text;
        if (call.Subject is { } subject && parameterCount > 0)
        {
            var all = string.Join(", ", call.Arguments.Prepend(subject).Select(argument => argument.Span));
            throw new ReshapeSyntaxException(
                $"{name} gets only its arguments, and no subject",
                call.Span,
                call.Arguments.Length + 1 == parameterCount ? $"write {name}({all})" : null
            );
        }
        if (call.Arguments.Length != parameterCount)
        {
            var count = parameterCount == 1 ? "one argument" : $"{parameterCount} arguments";
            throw new ReshapeSyntaxException(
                $"{name} takes {count}, but got {call.Arguments.Length}",
                call.OwnSpan,
                parameterCount == 1 && call.Arguments is [] ? $"write {name}(.)" : null
            );
        }
        if (Array.Find(call.Arguments, argument => argument is Node.Arrow) is { } arrow)
            throw new ReshapeSyntaxException($"{name} takes values, and an arrow is not one", arrow.Span);
    }

    public static ReshapeSyntaxException NeedsNoDollar(Node.Variable variable) =>
        new($"unknown variable {variable.Span}", variable.Span, $"write {variable.Text}, with no $");

    public static ReshapeSyntaxException NotCalled(Node.Name name, int parameterCount)
    {
        var arguments = parameterCount switch
        {
            0 => "",
            1 => ".",
            _ => "…",
        };
        return new($"{name.Text} is a function, and must be called", name.Span, $"write {name.Text}({arguments})");
    }

    /// <summary>
    /// Refuses <c>remove($.a)</c>, a habit from JSONPath. It would take what it finds at <c>a</c> for a path's text.
    /// </summary>
    public static void CheckPathArgument(Node node)
    {
        if (node is Node.Path { Subject: Node.Variable { Text: "" } } path)
            throw new ReshapeSyntaxException(
                "a path starts at the current value, not at $",
                node.Span,
                $"write {WithoutDollar(path)}; or ({node.Span}) to read the path's text from the data"
            );
    }

    /// <summary>Gives <c>.a</c> for <c>$.a</c>, and <c>.[0]</c> for <c>$[0]</c>.</summary>
    public static string WithoutDollar(Node.Path path)
    {
        var steps = path.Span.ToString()[1..];
        return steps[0] == '.' ? steps : $".{steps}";
    }
}
