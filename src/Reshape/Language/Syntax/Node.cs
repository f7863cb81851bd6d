using Reshape.Paths;

namespace Reshape.Language;

/// <summary>An expression, as it was written.</summary>
internal abstract class Node(ProgramSpan span)
{
    public ProgramSpan Span => span;

    public sealed class Literal(ProgramSpan span, Value value) : Node(span)
    {
        public Value Value => value;
    }

    public sealed class Template(ProgramSpan span, Node[] parts) : Node(span)
    {
        public Node[] Parts => parts;
    }

    public sealed class Pattern(ProgramSpan span, string text, string flags) : Node(span)
    {
        public string Text => text;

        public string Flags => flags;
    }

    /// <summary>A dot alone, or the subject that a path or a call leaves out.</summary>
    public sealed class Current(ProgramSpan span) : Node(span);

    /// <summary>
    /// A parameter. In <c>{a}</c> it is a shorthand, which reads the key if there is no such parameter.
    /// </summary>
    public sealed class Name(ProgramSpan span, string text, bool isShorthand = false) : Node(span)
    {
        public string Text => text;

        public bool IsShorthand => isShorthand;
    }

    public sealed class Variable(ProgramSpan span, string text) : Node(span)
    {
        public string Text => text;
    }

    /// <summary>An array or an object.</summary>
    public sealed class Collection(ProgramSpan span, Member[] members, bool isObject) : Node(span)
    {
        public Member[] Members => members;

        public bool IsObject => isObject;
    }

    public readonly record struct Member(Node? Key, Node Value, bool IsSpread = false);

    /// <summary>Parentheses, which end a path and make a path argument an expression.</summary>
    public sealed class Group(ProgramSpan span, Node inner) : Node(span)
    {
        public Node Inner => inner;
    }

    public sealed class Path(ProgramSpan span, Node subject, StepNode[] steps) : Node(span)
    {
        public Node Subject => subject;

        public StepNode[] Steps => steps;

        public static Path OfKey(ProgramSpan span, string key) =>
            new(span, new Current(span), [new StepNode.Fixed(span, new KeyStep(key))]);
    }

    /// <summary>A call. Its span runs from the function's name, and its subject is null if none is written.</summary>
    public sealed class Call(ProgramSpan span, Node? subject, Token name, Node[] arguments)
        : Node(subject?.Span.Through(span) ?? span)
    {
        public ProgramSpan OwnSpan { get; } = span;

        public Node? Subject => subject;

        public Token Function => name;

        public Node[] Arguments => arguments;
    }

    public sealed class Unary(ProgramSpan span, string symbol, Node operand) : Node(span)
    {
        public string Symbol => symbol;

        public Node Operand => operand;
    }

    public class Binary(Node left, Token symbol, Node right) : Node(left.Span.Through(right.Span))
    {
        public Node Left => left;

        public Token Operator => symbol;

        public Node Right => right;
    }

    /// <summary>An assignment, whose left side is a path from the current value or from a parameter.</summary>
    public sealed class Assignment(Path target, Token symbol, Node value) : Binary(target, symbol, value)
    {
        public Path Target { get; } = target;
    }

    /// <summary>An assignment to a parameter, a comma, and more.</summary>
    public sealed class Sequence(Assignment first, Node more) : Node(first.Span.Through(more.Span))
    {
        public Assignment First => first;

        public Node More => more;
    }

    public sealed class Conditional(Node test, Node then, Node otherwise) : Node(test.Span.Through(otherwise.Span))
    {
        public Node Test => test;

        public Node Then => then;

        public Node Otherwise => otherwise;
    }

    public sealed class Pipe(Node[] stages) : Node(stages[0].Span.Through(stages[^1].Span))
    {
        public Node[] Stages => stages;
    }

    public sealed class Arrow(ProgramSpan span, Token[] parameters, Node body) : Node(span)
    {
        public Token[] Parameters => parameters;

        public Node Body => body;
    }
}
