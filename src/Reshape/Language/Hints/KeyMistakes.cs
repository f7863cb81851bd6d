namespace Reshape.Language;

/// <summary>Refuses keys that would run and give a wrong answer: habits from JavaScript, lodash and SQL.</summary>
internal static class KeyMistakes
{
    public static void Check(Node.Call call, Function function, Definitions definitions)
    {
        for (var i = 0; i < call.Arguments.Length; i++)
        {
            var (kind, key) = (function.ParameterAt(i).Kind, call.Arguments[i]);
            if (
                kind == ParameterKind.SortKey
                && key is Node.Call { Subject: null, Function.Text: "desc", Arguments: [var marked] }
            )
                key = marked;
            var (reason, hint) = (kind, key) switch
            {
                (ParameterKind.Test, Node.Collection { IsObject: true }) => (
                    "an object is always true, so that it cannot be a test",
                    "compare the fields, as in .status == \"paid\""
                ),
                (
                    ParameterKind.Test,
                    Node.Binary { Left: Node.Literal { Value.IsString: true } name, Right: Node.Literal }
                ) => ("this compares two constants", $"a key in a test is written .{name.Span}"),
                (ParameterKind.SortKey, Node.Arrow { Parameters: [var a, var b] } arrow)
                    when Compares(arrow.Body, a.Text, b.Text) => (
                    "a key of sort gets an item and its index, not two items",
                    "for a function that compares, write sortWith"
                ),
                (ParameterKind.SortKey, Node.Literal { Value.IsString: true } text)
                    when IsDirection(text.Value.AsString(), isFirst: i == 0) => (
                    "this would be read as the name of a key",
                    "to sort downwards write desc(.key); a key with this name is written .\"…\""
                ),
                (ParameterKind.SortKey or ParameterKind.GroupKey or ParameterKind.Key, Node.Variable variable)
                    when (i == 0 || kind == ParameterKind.SortKey)
                        && function.Name is not ("map" or "flatMap")
                        && definitions.Variables.GetValueOrDefault(variable.Text).IsString => (
                    $"${variable.Text} is the same text for every item",
                    $"for the key that it names, write .[${variable.Text}] or get(${variable.Text})"
                ),
                _ => default((string?, string?)),
            };
            if (reason is not null)
                throw new ReshapeSyntaxException(reason, key.Span, hint);
        }
    }

    /// <summary>Whether a bare key in a selector is more likely an expression that lacks its dot.</summary>
    public static bool LooksLikeExpression(string key) =>
        (key.AsSpan().IndexOfAny('<', '>', '=') is > 0 and var at && key.AsSpan(at).TrimStart("<>= ").Length > 0)
        || key is ['!', _, ..] or ['{', .., '}'] or [_, .., '(', ')']
        || key.Contains(" && ", StringComparison.Ordinal)
        || key.Contains(" || ", StringComparison.Ordinal)
        || key.Contains(" * ", StringComparison.Ordinal);

    private static bool IsDirection(string text, bool isFirst) =>
        (text is ['-', var letter, ..] && char.IsLetter(letter))
        || (
            text.ToUpperInvariant().Split(' ') is [.., "ASC" or "DESC"] words
            && (words.Length > 1 ? char.IsLower(text[0]) : !isFirst)
        );

    // A comparing function does the same to both of its parameters: a.x - b.x.
    private static bool Compares(Node body, string a, string b)
    {
        while (true)
        {
            if (body is Node.Binary pair && Rest(pair.Left, a, b) is { } left && left == Rest(pair.Right, a, b))
                return true;
            if (
                ((body as Node.Binary)?.Left ?? (body as Node.Conditional)?.Test ?? (body as Node.Group)?.Inner)
                is not { } first
            )
                return false;
            body = first;
        }
    }

    private static string? Rest(Node operand, string a, string b) =>
        operand.Span.ToString().Split('.', 2) is [var root, .. var rest] && (root == a || root == b)
            ? string.Concat(rest)
            : null;
}
