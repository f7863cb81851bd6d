using System.Runtime.CompilerServices;
using Reshape.Values;

namespace Reshape.Language;

/// <summary>Turns a program's text into a tree. This part reads the operators.</summary>
internal sealed partial class Parser
{
    private readonly Lexer _lexer;
    private int _depth;

    private Parser(string text, int start) => _lexer = new Lexer(text, start);

    private Token Next => _lexer.Next;

    public static Node Parse(string text)
    {
        var parser = new Parser(text, 0);
        if (parser.Next.Kind == TokenKind.End)
            throw new ReshapeSyntaxException("the program is empty", null, "a dot alone gives the input as it is");
        var program = parser.ParsePipe(allowsComma: true);
        return parser.Next.Kind == TokenKind.End ? program : throw parser.Unexpected("the end of the program");
    }

    public static void CheckStack(ProgramSpan at)
    {
        if (!RuntimeHelpers.TryEnsureSufficientExecutionStack())
            throw new ReshapeSyntaxException("the program is nested too deeply for this thread's stack", at);
    }

    private static int Precedence(string? symbol) =>
        symbol switch
        {
            "??" => 1,
            "||" => 2,
            "&&" => 3,
            "==" or "!=" or "===" or "!==" => 4,
            "<" or "<=" or ">" or ">=" => 5,
            "+" or "-" => 6,
            "*" or "/" or "%" => 7,
            _ => 0,
        };

    private Node ParsePipe(bool allowsComma = false)
    {
        var stages = new List<Node>();
        do
        {
            var stage = ParseAssignment(allowsComma);
            if (allowsComma && stage is Node.Assignment { Target.Subject: Node.Name } first && Accept(","))
                stage = new Node.Sequence(first, Nested(() => ParsePipe(allowsComma: true)));
            stages.Add(stage);
        } while (Accept("|"));
        return stages.Count == 1 ? stages[0] : new Node.Pipe([.. stages]);
    }

    private Node ParseAssignment(bool allowsComma = false)
    {
        if (StartsArrow())
            return Nested(() => ParseArrow(allowsComma));
        var left = ParseBinary(1);
        if (Accept("?"))
        {
            var then = Nested(() => ParseAssignment());
            Expect(":");
            return new Node.Conditional(left, then, Nested(() => ParseAssignment()));
        }
        if (Next.Symbol is not ("=" or "+=" or "-=" or "*=" or "/="))
            return left;
        var target = left switch
        {
            Node.Path { Subject: Node.Current or Node.Name } path => path,
            Node.Current or Node.Name => new Node.Path(left.Span, left, []),
            _ => throw new ReshapeSyntaxException(
                "only a path can be assigned to",
                left.Span.Through(Next.Span),
                (left is Node.Binary { Operator.Text: "-" } ? SyntaxHints.Hyphen(_lexer.Last) : null)
                    ?? (Next.Symbol == "=" ? "to compare, write ==" : null)
            ),
        };
        return new Node.Assignment(target, _lexer.Take(), Nested(() => ParseAssignment()));
    }

    private Node ParseBinary(int loosest)
    {
        var left = ParseUnary();
        while (Precedence(Next.Symbol) is var precedence && precedence >= loosest)
            left = new Node.Binary(left, _lexer.Take(), ParseBinary(precedence + 1));
        return left;
    }

    private Node ParseUnary()
    {
        if (Next.Symbol is not ("!" or "-" or "+"))
            return ParsePostfix(ParsePrimary());
        var symbol = _lexer.Take();
        var operand = Nested(ParseUnary);

        // A negative literal keeps its spelling, as a positive one does.
        return
            symbol.Text == "-"
            && operand is Node.Literal { Value.IsNumber: true }
            && operand.Span.ToString() is [not '-', ..] digits
            ? new Node.Literal(Since(symbol.Span), NumberText.Keep("-" + digits))
            : new Node.Unary(Since(symbol.Span), symbol.Text, operand);
    }

    private bool StartsArrow()
    {
        if (Next.Kind != TokenKind.Name && Next.Symbol != "(")
            return false;
        var ahead = _lexer.Fork();
        if (ahead.Take().Symbol == "(")
        {
            while (ahead.Next.Kind == TokenKind.Name || ahead.Next.Symbol == ",")
                ahead.Take();
            if (ahead.Next.Symbol != ")")
                return false;
            ahead.Take();
        }
        return ahead.Next.Symbol == "=>";
    }

    private Node.Arrow ParseArrow(bool allowsComma)
    {
        var start = Next.Span;
        var names = Accept("(")
            ? ParseList(")", () => Next.Kind == TokenKind.Name ? _lexer.Take() : throw Unexpected("a name"))
            : [_lexer.Take()];
        for (var i = 0; i < names.Length; i++)
        {
            var name = names[i];
            if (Keyword(name.Text) is not null)
                throw new ReshapeSyntaxException($"{name.Text} cannot name a parameter", name.Span);
            if (name.Text != "_" && Array.FindIndex(names, other => other.Text == name.Text) < i)
                throw new ReshapeSyntaxException($"two parameters are named {name.Text}", name.Span);
        }
        Expect("=>");
        var body = ParsePipe(allowsComma);
        return new Node.Arrow(Since(start), names, body);
    }

    /// <summary>Reads items up to a closing symbol, with commas between them and perhaps after the last.</summary>
    private T[] ParseList<T>(string close, Func<T> parseItem)
    {
        var items = new List<T>();
        while (!Accept(close))
        {
            items.Add(parseItem());
            if (!Accept(",") && Next.Symbol != close)
                throw Unexpected($"',' or '{close}'");
        }
        return [.. items];
    }

    private T Nested<T>(Func<T> parse)
    {
        var most = Limits.Current.MaxProgramDepth;
        if (++_depth > most)
            throw new ReshapeSyntaxException(
                FormattableString.Invariant($"the program is nested deeper than the limit of {most:N0} levels"),
                Next.Span
            );
        CheckStack(Next.Span);
        var result = parse();
        _depth--;
        return result;
    }

    private bool Accept(string symbol)
    {
        if (Next.Symbol != symbol)
            return false;
        _lexer.Take();
        return true;
    }

    private void Expect(string symbol)
    {
        if (!Accept(symbol))
            throw Unexpected($"'{symbol}'");
    }

    private ProgramSpan Since(ProgramSpan start) => start.Through(_lexer.Last);

    private ReshapeSyntaxException Unexpected(string wanted) =>
        new(
            Next.Kind == TokenKind.End
                ? $"expected {wanted}, but the program ends"
                : $"expected {wanted}, but found '{Printable.Shorten(Next.Span.ToString(), 30)}'",
            Next.Span,
            SyntaxHints.For(_lexer.Last, Next)
        );
}
