using Reshape.Values;

namespace Reshape.Language;

// Literals, names, calls and constructors.
internal sealed partial class Parser
{
    private static Value? Keyword(string name) =>
        name switch
        {
            "true" => true,
            "false" => false,
            "null" => Value.Null,
            "missing" => Value.Missing,
            _ => default(Value?),
        };

    // These words are refused at once, before what follows them is misread.
    private static bool StartsJqStatement(string name) => name is "if" or "def" or "try" or "foreach";

    private Node ParsePrimary()
    {
        var token = Next;
        switch (token.Kind)
        {
            case TokenKind.String:
                return new Node.Literal(_lexer.Take().Span, Strings.Encode(token.Text));
            case TokenKind.Number:
                if (!NumberText.IsJson(token.Text))
                    throw new ReshapeSyntaxException(
                        "a number cannot start with a zero",
                        token.Span,
                        $"for text, write \"{token.Text}\""
                    );
                return new Node.Literal(_lexer.Take().Span, NumberText.Keep(token.Text));
            case TokenKind.Variable:
                return new Node.Variable(_lexer.Take().Span, token.Text[1..]);
            case TokenKind.Name
                when !StartsJqStatement(token.Text) || (token.Text == "try" && _lexer.CharAfterNext == '('):
                _lexer.Take();
                if (Keyword(token.Text) is { } constant)
                    return new Node.Literal(token.Span, constant);
                if (Next.Symbol == "(")
                    return ParseCall(subject: null, token);
                return new Node.Name(token.Span, token.Text);
        }
        return token.Symbol switch
        {
            "." when !StartsKey(_lexer) => new Node.Current(_lexer.Take().Span),
            // The dot belongs to the first step, so the subject is an empty span and nothing is taken.
            "." or ".." or ".*" or "..*" => new Node.Current(token.Span with { Length = 0 }),
            "(" => Nested(ParseGroup),
            "[" => Nested(ParseArray),
            "{" => Nested(ParseObject),
            "`" => Nested(ParseTemplate),
            // Where a value is wanted, this is no assignment but the start of a pattern such as /=+/.
            "/=" => ParsePattern(),
            "/" when !IsInDoubleSlash(token) => ParsePattern(),
            _ => throw Unexpected("a value"),
        };
    }

    /// <summary>Whether the slash is one half of jq's <c>//</c>, which gets a hint and starts no pattern.</summary>
    private bool IsInDoubleSlash(Token slash) =>
        _lexer.CharAfterNext == '/' || (slash.TouchesPrevious && _lexer.Last.ToString() == "/");

    private Node.Call ParseCall(Node? subject, Token name)
    {
        Expect("(");
        var arguments = Nested(() => ParseList(")", () => ParsePipe()));
        return new Node.Call(Since(name.Span), subject, name, arguments);
    }

    private Node.Group ParseGroup()
    {
        var start = _lexer.Take().Span;
        var inner = ParsePipe(allowsComma: true);
        Expect(")");
        return new Node.Group(Since(start), inner);
    }

    private Node.Pattern ParsePattern()
    {
        var (text, flags) = _lexer.TakeRegex();
        return new Node.Pattern(_lexer.Last, text, flags);
    }

    private Node.Template ParseTemplate()
    {
        var start = Next.Span;
        var parts = new List<Node>();
        while (true)
        {
            var text = _lexer.TakeTemplateText(start, out var isLast);
            if (text != "")
                parts.Add(new Node.Literal(start, Strings.Encode(text)));
            if (isLast)
                return new Node.Template(Since(start), [.. parts]);
            parts.Add(ParsePipe());
            if (Next.Symbol != "}")
                throw Unexpected("'}'");
        }
    }

    private Node.Collection ParseArray()
    {
        var start = _lexer.Take().Span;
        var items = ParseList("]", () =>
        {
            var isSpread = Accept("...");
            return new Node.Member(Key: null, ParsePipe(), isSpread);
        });
        return new Node.Collection(Since(start), items, isObject: false);
    }

    private Node.Collection ParseObject()
    {
        var start = _lexer.Take().Span;
        if (Next.Symbol != "{")
        {
            var members = ParseList("}", ParseMember);
            return new Node.Collection(Since(start), members, isObject: true);
        }
        // Doubled braces mean the same as single ones.
        var inner = Nested(ParseObject);
        Expect("}");
        return new Node.Collection(Since(start), inner.Members, isObject: true);
    }

    private Node.Member ParseMember()
    {
        if (Accept("..."))
            return new(null, ParsePipe(), IsSpread: true);
        Node key;
        if (Accept("["))
        {
            key = ParsePipe();
            Expect("]");
        }
        else if (Next.Symbol == "`")
        {
            key = ParseTemplate();
        }
        else
        {
            if (Next.Kind is TokenKind.Symbol or TokenKind.End)
                throw Unexpected("a key");
            var token = _lexer.Take();
            if (Next.Symbol is "," or "}" && token.Kind != TokenKind.Number)
                return Shorthand(token);
            key = new Node.Literal(token.Span, token.Text);
        }
        Expect(":");
        return new(key, ParsePipe());
    }

    /// <summary>A member that is only a key: <c>{$a}</c>, <c>{a}</c> or <c>{"a b"}</c>.</summary>
    private static Node.Member Shorthand(Token token) =>
        token.Kind switch
        {
            TokenKind.Variable when token.Text == "$" => throw new ReshapeSyntaxException(
                "$ needs a key here",
                token.Span,
                "write {input: $}"
            ),
            TokenKind.Variable => new(
                new Node.Literal(token.Span, token.Text[1..]),
                new Node.Variable(token.Span, token.Text[1..])
            ),
            TokenKind.Name => new(
                new Node.Literal(token.Span, token.Text),
                new Node.Name(token.Span, token.Text, isShorthand: true)
            ),
            _ => new(new Node.Literal(token.Span, token.Text), Node.Path.OfKey(token.Span, token.Text)),
        };
}
