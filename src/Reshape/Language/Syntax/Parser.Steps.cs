using Reshape.Paths;

namespace Reshape.Language;

// What follows a value: the steps of a path, and calls.
internal sealed partial class Parser
{
    /// <summary>Reads one bracketed step in a path that is written as text, and moves the position past it.</summary>
    public static StepNode ParseBracket(string text, ref int position)
    {
        var parser = new Parser(text, position);
        var make = parser.ParseBracketContent();

        // What comes after the bracket is not a program, so that no further token is read.
        var span = new ProgramSpan(text, position, parser.Next.Span.End - position);
        position = span.End;
        return make(span);
    }

    private static bool StartsKey(Lexer lexer) =>
        lexer.Following is '[' or '"' or '\'' or '_' or '$' || char.IsLetterOrDigit(lexer.Following);

    private Node ParsePostfix(Node subject)
    {
        var steps = new List<StepNode>();
        while (true)
        {
            var isPath = steps.Count > 0 || subject is Node.Name or Node.Variable or Node.Current or Node.Call;
            if (Next is { Symbol: "?", Touches: true } && _lexer.Following == '.' && isPath)
                _lexer.Take();

            // A chain may go on at the start of the next line.
            var joins =
                Next.Touches
                || (Next.StartsLine && Next.Symbol != "[")
                || (subject.Span.Length == 0 && steps.Count == 0);
            if (!joins || Next.Symbol is not ("[" or "." or ".." or ".*" or "..*"))
                return Close(subject, steps, _lexer.Last);
            var before = _lexer.Last;
            var step = ParseStep(out var name);
            if (name is null || Next.Symbol != "(")
            {
                steps.Add(step);
                continue;
            }
            subject = ParseCall(
                Close(subject, steps, before) is { Span.Length: > 0 } written ? written : null,
                name.Value
            );
            steps.Clear();
        }
    }

    private static Node Close(Node subject, List<StepNode> steps, ProgramSpan last) =>
        steps.Count == 0 ? subject : new Node.Path(subject.Span.Through(last), subject, [.. steps]);

    /// <summary>Reads a step. If it is a dot and a name, it may yet turn out to be a call.</summary>
    private StepNode ParseStep(out Token? name)
    {
        name = null;
        if (Next.Symbol == "[")
            return ParseBracket();
        var dot = _lexer.Take();
        StepNode step;
        if (dot.Text[^1] == '*')
        {
            step = new StepNode.Fixed(dot.Span, AllStep.Any);
        }
        else if (Next is { Touches: true, Symbol: "[" })
        {
            step = ParseBracket();
        }
        else
        {
            var key = Next is { Touches: true, Kind: TokenKind.Name or TokenKind.Variable or TokenKind.String }
                ? _lexer.Take()
                : throw Unexpected($"a key after '{dot.Text}'");
            name = dot.Text == "." && key.Kind == TokenKind.Name ? key : null;
            step = new StepNode.Fixed(Since(dot.Span), new KeyStep(key.Text), name?.Text == "length");
        }
        return dot.Text is ".." or "..*" ? new StepNode.Descent(Since(dot.Span), step) : step;
    }

    private StepNode ParseBracket()
    {
        var start = Next.Span;
        var make = Nested(ParseBracketContent);
        return make(start.Through(_lexer.Take().Span));
    }

    /// <summary>
    /// Reads up to the closing bracket, which is left as the next token, and gives a function of the whole step's span.
    /// </summary>
    private Func<ProgramSpan, StepNode> ParseBracketContent()
    {
        _lexer.Take();
        Func<ProgramSpan, StepNode> make;
        if (Next.Symbol == "]" || Accept("*"))
        {
            make = span => new StepNode.Fixed(span, AllStep.Any);
        }
        else if (Accept("?"))
        {
            var test = ParsePipe();
            make = span => new StepNode.Filter(span, test, firstOnly: false);
        }
        else
        {
            make = ParseChoice();
        }
        return Next.Symbol == "]" ? make : throw Unexpected("']'");
    }

    private Func<ProgramSpan, StepNode> ParseChoice()
    {
        var first = Next.Symbol == ":" ? null : ParsePipe();
        if (Accept(":"))
        {
            var to = Next.Symbol == "]" ? null : ParsePipe();
            return span => new StepNode.Slice(span, first, to);
        }
        if (first is Node.Call { Subject: null, Function.Text: "find", Arguments: [var test] } && Next.Symbol == "]")
            return span => new StepNode.Filter(span, test, firstOnly: true);
        List<Node.Member> members = [new(null, first!)];
        while (Accept(","))
            members.Add(new(null, ParsePipe()));
        return span => new StepNode.Computed(
            span,
            members.Count == 1 ? first! : new Node.Collection(span, [.. members], isObject: false)
        );
    }
}
