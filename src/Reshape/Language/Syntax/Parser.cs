using System.Runtime.CompilerServices;
using Reshape.Values;

namespace Reshape.Language;

/// <summary>
/// Turns a program's text into a tree, by recursive descent. This part reads the operators, from the loosest to the
/// tightest: pipes, then arrows, assignments and conditionals, then binary and unary operators.
/// </summary>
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
            throw new ReshapeSyntaxException("the program is nested too deeply for this thread's stack", at)
            {
                IsLimit = true,
            };
    }

    /// <summary>How tightly a binary operator binds, or 0 for any other token.</summary>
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

    /// <summary>
    /// Reads <c>a | b | c</c>. Where a comma cannot be separating items, <paramref name="allowsComma"/> lets one follow
    /// an assignment to a parameter: <c>d.x = 1, d.y</c>.
    /// </summary>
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
        if (StartsLet())
            return Nested(() => ParseLet(allowsComma));
        if (StartsArrow())
            return Nested(() => ParseArrow(allowsComma));
        var left = ParseBinary(minPrecedence: 1);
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
            _ => throw NotAssignable(left),
        };
        var symbol = _lexer.Take();
        return new Node.Assignment(target, symbol, Nested(() => ParseAssignment()));
    }

    private ReshapeSyntaxException NotAssignable(Node target)
    {
        // .content-type = 1 is parsed as a subtraction.
        var hint = target is Node.Binary { Operator.Text: "-" } ? SyntaxHints.Hyphen(_lexer.Last) : null;
        if (target is Node.Path { Subject: Node.Variable { Text: "" } } path)
            hint = $"to edit, write {LetMistakes.WithoutDollar(path)}; to compare, write ==";
        if (hint is null && Next.Symbol == "=")
            hint = "to compare, write ==";
        return new("only a path can be assigned to", target.Span.Through(Next.Span), hint);
    }

    private Node ParseBinary(int minPrecedence)
    {
        var left = ParseUnary();
        while (Precedence(Next.Symbol) >= minPrecedence)
        {
            var symbol = _lexer.Take();

            // The right side takes only tighter operators, so a - b - c is (a - b) - c.
            var right = ParseBinary(Precedence(symbol.Text) + 1);
            left = new Node.Binary(left, symbol, right);
        }
        return left;
    }

    private Node ParseUnary()
    {
        if (Next.Symbol is not ("!" or "-" or "+"))
            return ParsePostfix(ParsePrimary());
        var symbol = _lexer.Take();
        var operand = Nested(ParseUnary);

        // A negative literal keeps its spelling, as a positive one does.
        if (symbol.Text == "-" && operand is Node.Literal { Value.IsNumber: true })
        {
            var digits = operand.Span.ToString();
            if (digits is [not '-', ..])
                return new Node.Literal(Since(symbol.Span), NumberText.Keep("-" + digits));
        }
        return new Node.Unary(Since(symbol.Span), symbol.Text, operand);
    }

    /// <summary>Looks ahead for <c>x =></c> or <c>(x, y) =></c>, and takes nothing.</summary>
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
        var names = Accept("(") ? ParseList(")", TakeName) : [_lexer.Take()];
        for (var i = 0; i < names.Length; i++)
        {
            var name = names[i];
            if (Keyword(name.Text) is not null)
                throw new ReshapeSyntaxException($"{name.Text} cannot name a parameter", name.Span);
            var isRepeated = Array.FindIndex(names, other => other.Text == name.Text) < i;
            if (isRepeated && name.Text != "_")
                throw new ReshapeSyntaxException($"two parameters are named {name.Text}", name.Span);
        }
        Expect("=>");
        var body = ParsePipe(allowsComma);
        return new Node.Arrow(Since(start), names, body);
    }

    private Token TakeName() => Next.Kind == TokenKind.Name ? _lexer.Take() : throw Unexpected("a name");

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

    /// <summary>Parses one level deeper, within the limits on nesting and on the stack.</summary>
    private T Nested<T>(Func<T> parse)
    {
        var maxDepth = Limits.Current.MaxProgramDepth;
        _depth++;
        if (_depth > maxDepth)
            throw new ReshapeSyntaxException(
                FormattableString.Invariant($"the program is nested deeper than the limit of {maxDepth:N0} levels"),
                Next.Span
            )
            {
                IsLimit = true,
            };
        CheckStack(Next.Span);
        var result = parse();
        _depth--;
        return result;
    }

    /// <summary>Takes the next token if it is this symbol.</summary>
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

    /// <summary>The span from a start to the end of the token that was taken last.</summary>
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
