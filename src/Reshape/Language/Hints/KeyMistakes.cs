namespace Reshape.Language;

/// <summary>Refuses keys that would run and give a wrong answer: habits from JavaScript, lodash and SQL.</summary>
internal static class KeyMistakes
{
    public static void Check(Node.Call call, Function function, Func<Node, bool> holdsText)
    {
        for (var i = 0; i < call.Arguments.Length; i++)
        {
            var kind = function.ParameterAt(i).Kind;
            var key = call.Arguments[i];
            if (
                kind == ParameterKind.SortKey
                && key is Node.Call { Subject: null, Function.Text: "desc", Arguments: [var marked] }
            )
                key = marked;
            var (reason, hint) = (kind, key) switch
            {
                // filter({status: "paid"})
                (ParameterKind.Test, Node.Collection { IsObject: true }) => (
                    "an object is always true, so that it cannot be a test",
                    "compare the fields, as in .status == \"paid\""
                ),
                // filter("status" == "paid")
                (
                    ParameterKind.Test,
                    Node.Binary { Left: Node.Literal { Value.IsString: true } name, Right: Node.Literal }
                ) => ("this compares two constants", $"a key in a test is written .{name.Span}"),
                // sort((a, b) => a.x - b.x)
                (ParameterKind.SortKey, Node.Arrow { Parameters: [var a, var b] } arrow)
                    when Compares(arrow.Body, a.Text, b.Text) => (
                    "a key of sort gets an item and its index, not two items",
                    "for a function that compares, write sortWith"
                ),
                // sort("-age")
                (ParameterKind.SortKey, Node.Literal { Value.IsString: true } text)
                    when IsDirection(text.Value.AsString(), isFirst: i == 0) => (
                    "this would be read as the name of a key",
                    "to sort downwards write desc(.key); a key with this name is written .\"…\""
                ),
                // sort($field)
                (ParameterKind.SortKey or ParameterKind.GroupKey or ParameterKind.Key, _)
                    when (i == 0 || kind == ParameterKind.SortKey)
                        && function.Name is not ("map" or "flatMap")
                        && holdsText(key) => (
                    $"{key.Span} is the same text for every item",
                    $"for the key that it names, write .[{key.Span}] or get({key.Span})"
                ),
                // unnest(.tags.split(","))
                (ParameterKind.Path, _) when function.Name is "pivot" or "unnest" && ComputesFromField(key) => (
                    $"{function.Name} needs the path of a field, but this computes a value",
                    $"put the value in a field first, as in .x = {key.Span}"
                ),
                _ => default((string?, string?)),
            };
            if (reason is not null)
                throw new ReshapeSyntaxException(reason, key.Span, hint);
        }
    }

    /// <summary>Whether a bare key in a selector is more likely an expression that lacks its dot.</summary>
    public static bool LooksLikeExpression(string key) =>
        LooksLikeComparison(key)
        || key is ['!', _, ..] or ['{', .., '}'] or [_, .., '(', ')']
        || key.Contains(" && ", StringComparison.Ordinal)
        || key.Contains(" || ", StringComparison.Ordinal)
        || key.Contains(" * ", StringComparison.Ordinal);

    /// <summary>
    /// Whether a selector has a dot that starts a path, where a plain path has dots only after its keys:
    /// <c>!.ok</c>, <c>{m: .ok}</c>, <c>1 - .x</c> or <c>[.x, .y]</c>.
    /// </summary>
    public static bool ReadsCurrentValue(string selector)
    {
        // Brackets in a path may hold any expression, so of those only a whole list of fields counts.
        if (selector is ['[', '.', .., ']'])
            return selector.Contains(',') && selector.AsSpan(1).IndexOfAny('[', '(') < 0;

        // A key such as "c++" may end in a symbol.
        var openers = selector is [var first, ..] && char.IsLetter(first) ? " (" : " (!{:,+-";
        var head = selector.Split('[')[0];
        for (var i = 1; i < head.Length - 1; i++)
        {
            var startsKey = char.IsLetter(head[i + 1]) || head[i + 1] is '_' or '"';
            if (head[i] == '.' && startsKey && openers.Contains(head[i - 1]))
                return true;
        }

        return false;
    }

    /// <summary>What to write for a key that ends as in the library trans, or null if it does not.</summary>
    public static string? ExplainSuffix(string key) =>
        key.Split(':') switch
        {
            [_, .., "descending"] => "to sort downwards write desc(.key); a key with this name is written [\"…\"]",
            [_, .., "invert"] =>
                "for the items that fail a test write reject(.key); a key with this name is written [\"…\"]",
            _ => null,
        };

    private static bool ComputesFromField(Node node) =>
        node switch
        {
            Node.Call { Subject: { } subject } => subject is Node.Path { Subject: Node.Current }
                || ComputesFromField(subject),
            Node.Call call => LoneAggregate.IsAggregate(call.Function.Text),
            Node.Binary binary => binary.Left is Node.Path { Subject: Node.Current } || ComputesFromField(binary.Left),
            _ => false,
        };

    /// <summary>Whether there is something on both sides of a comparison's symbol, as in <c>age >= 18</c>.</summary>
    private static bool LooksLikeComparison(string key)
    {
        var symbolAt = key.AsSpan().IndexOfAny('<', '>', '=');
        return symbolAt > 0 && key.AsSpan(symbolAt).TrimStart("<>= ").Length > 0;
    }

    /// <summary>
    /// Whether a key of sort is meant as a direction: <c>"-age"</c>, <c>"age desc"</c>, or <c>"desc"</c> after another
    /// key.
    /// </summary>
    private static bool IsDirection(string text, bool isFirst)
    {
        if (text is ['-', var letter, ..] && char.IsLetter(letter))
            return true;
        var words = text.ToUpperInvariant().Split(' ');
        if (words[^1] is not ("ASC" or "DESC"))
            return false;

        // With a capital, as in "Item Desc", it is more likely the title of a column.
        return words.Length > 1 ? char.IsLower(text[0]) : !isFirst;
    }

    /// <summary>
    /// Whether the body starts by reading the same path from the parameters on both sides of an operator, as
    /// <c>a.x - b.x</c> does.
    /// </summary>
    private static bool Compares(Node body, string a, string b)
    {
        for (var node = body; node is not null; node = FirstOperand(node))
        {
            if (node is not Node.Binary pair)
                continue;
            var leftPath = PathAfterParameter(pair.Left, a, b);
            if (leftPath is not null && leftPath == PathAfterParameter(pair.Right, a, b))
                return true;
        }
        return false;
    }

    private static Node? FirstOperand(Node node) =>
        node switch
        {
            Node.Binary binary => binary.Left,
            Node.Conditional conditional => conditional.Test,
            Node.Group group => group.Inner,
            _ => null,
        };

    /// <summary>Gives <c>x.y</c> for <c>a.x.y</c>, or null if the operand starts with neither parameter.</summary>
    private static string? PathAfterParameter(Node operand, string a, string b)
    {
        var pieces = operand.Span.ToString().Split('.', 2);
        if (pieces[0] != a && pieces[0] != b)
            return null;
        return pieces.Length > 1 ? pieces[1] : "";
    }
}
