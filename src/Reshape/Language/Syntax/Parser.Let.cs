namespace Reshape.Language;

// Definitions: let name = value; body.
internal sealed partial class Parser
{
    /// <summary>Looks ahead for <c>let name</c>, and takes nothing. Anywhere else, let is an ordinary name.</summary>
    private bool StartsLet()
    {
        if (Next is not { Kind: TokenKind.Name, Text: "let" or "const" or "var" })
            return false;
        var ahead = _lexer.Fork();
        ahead.Take();
        return ahead.Next.Kind is TokenKind.Name or TokenKind.Variable;
    }

    private Node.Let ParseLet(bool allowsComma)
    {
        var word = _lexer.Take();
        var name = _lexer.Take();
        var bare = name.Text.TrimStart('$');
        if (word.Text != "let")
            throw new ReshapeSyntaxException($"there is no {word.Text}", word.Span, "write let");
        if (name.Kind == TokenKind.Variable)
            throw new ReshapeSyntaxException("only a caller's variable starts with $", name.Span, $"write let {bare}");
        if (Keyword(bare) is not null || StartsJqStatement(bare))
            throw new ReshapeSyntaxException($"{bare} cannot be a name", name.Span);
        if (Next.Symbol == "(")
            throw new ReshapeSyntaxException("a function is an arrow", Next.Span, $"write let {bare} = (a, b) => …;");

        Expect("=");
        var value = ParsePipe();
        if (!Accept(";"))
        {
            var error = Unexpected("';'");
            if (Next.Symbol == ",")
                error.Hint = "each name has its own let, as in let a = 1; let b = 2; …";
            error.Hint ??= $"write let {bare} = …; and then the expression that uses it";
            throw error;
        }
        var body = ParsePipe(allowsComma);
        return new Node.Let(Since(word.Span), name, value, body);
    }
}
