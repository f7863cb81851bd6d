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

        // What comes after the bracket is not a program, so no further token is read.
        var span = new ProgramSpan(text, position, parser.Next.Span.End - position);
        position = span.End;
        return make(span);
    }

    /// <summary>Whether the dot that is the next token has a key or a bracket right after it.</summary>
    private static bool StartsKey(Lexer lexer) =>
        lexer.CharAfterNext is '[' or '"' or '\'' or '_' or '$' || char.IsLetterOrDigit(lexer.CharAfterNext);

    private Node ParsePostfix(Node subject)
    {
        var steps = new List<StepNode>();
        while (true)
        {
            // A path never fails, so JavaScript's a?.b is read as a.b.
            var isPath = steps.Count > 0 || subject is Node.Name or Node.Variable or Node.Current or Node.Call;
            if (isPath && Next is { Symbol: "?", TouchesPrevious: true } && _lexer.CharAfterNext == '.')
                _lexer.Take();

            var isLeadingDot = subject.Span.Length == 0 && steps.Count == 0;
            if (!StartsStep(isLeadingDot))
                return PathOf(subject, steps, _lexer.Last);
            var beforeStep = _lexer.Last;
            var step = ParseStep(out var name);
            if (name is null || Next.Symbol != "(")
            {
                steps.Add(step);
                continue;
            }

            // The step was a function's name, and all before it is the call's subject. In .f() none is written.
            var receiver = PathOf(subject, steps, beforeStep);
            subject = ParseCall(receiver.Span.Length > 0 ? receiver : null, name.Value);
            steps.Clear();
        }
    }

    /// <summary>Whether the next token goes on with the path so far.</summary>
    private bool StartsStep(bool isLeadingDot)
    {
        if (Next.Symbol is not ("[" or "." or ".." or ".*" or "..*"))
            return false;
        if (isLeadingDot || Next.TouchesPrevious)
            return true;

        // A chain may go on with a dot at the start of the next line.
        return Next.StartsLine && Next.Symbol != "[";
    }

    private static Node PathOf(Node subject, List<StepNode> steps, ProgramSpan last) =>
        steps.Count == 0 ? subject : new Node.Path(subject.Span.Through(last), subject, [.. steps]);

    /// <summary>
    /// Reads a step. If it is a dot and a name, the name is given too, since it may yet turn out to be a call.
    /// </summary>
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
        else if (Next is { TouchesPrevious: true, Symbol: "[" })
        {
            step = ParseBracket();
        }
        else
        {
            if (Next is not { TouchesPrevious: true, Kind: TokenKind.Name or TokenKind.Variable or TokenKind.String })
                throw Unexpected($"a key after '{dot.Text}'");
            var key = _lexer.Take();
            if (dot.Text == "." && key.Kind == TokenKind.Name)
                name = key;
            step = new StepNode.Fixed(Since(dot.Span), new KeyStep(key.Text), isLength: name?.Text == "length");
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
    /// Reads up to the closing bracket, and leaves that as the next token. The step's span is not known yet, so this
    /// gives a function that makes the step from its span.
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

    /// <summary>Reads the inside of <c>[1:3]</c>, <c>[find(test)]</c>, <c>[key]</c> or <c>[0, 2]</c>.</summary>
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
