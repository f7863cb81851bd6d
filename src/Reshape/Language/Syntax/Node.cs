using Reshape.Paths;

namespace Reshape.Language;

/// <summary>An expression, as it was written.</summary>
internal abstract class Node(ProgramSpan span)
{
    public ProgramSpan Span => span;

    /// <summary>A string, a number, or a keyword such as <c>null</c>.</summary>
    public sealed class Literal(ProgramSpan span, Value value) : Node(span)
    {
        public Value Value => value;
    }

    /// <summary><c>`id ${.id}`</c>. Its parts are text and expressions in turn.</summary>
    public sealed class Template(ProgramSpan span, Node[] parts) : Node(span)
    {
        public Node[] Parts => parts;
    }

    /// <summary>A regular expression: <c>/^a/i</c>.</summary>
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

    /// <summary><c>$name</c>, whose value the caller gives, or <c>$</c>, the input. Its text has no <c>$</c>.</summary>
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

    /// <summary>A member of a collection. An item of an array and a spread (<c>...x</c>) have no key.</summary>
    public readonly record struct Member(Node? Key, Node Value, bool IsSpread = false);

    /// <summary>Parentheses, which end a path and make a path argument an expression.</summary>
    public sealed class Group(ProgramSpan span, Node inner) : Node(span)
    {
        public Node Inner => inner;
    }

    /// <summary>A subject and steps from it: <c>x.a[0]</c>.</summary>
    public sealed class Path(ProgramSpan span, Node subject, StepNode[] steps) : Node(span)
    {
        public Node Subject => subject;

        public StepNode[] Steps => steps;

        public static Path OfKey(ProgramSpan span, string key) =>
            new(span, new Current(span), [new StepNode.Fixed(span, new KeyStep(key))]);
    }

    /// <summary><c>subject.name(arguments)</c>. The subject is null if none is written.</summary>
    public sealed class Call(ProgramSpan span, Node? subject, Token name, Node[] arguments)
        : Node(subject?.Span.Through(span) ?? span)
    {
        /// <summary>The name and the arguments, without the subject.</summary>
        public ProgramSpan OwnSpan { get; } = span;

        public Node? Subject => subject;

        public Token Function => name;

        public Node[] Arguments => arguments;
    }

    /// <summary><c>!x</c>, <c>-x</c> or <c>+x</c>.</summary>
    public sealed class Unary(ProgramSpan span, string symbol, Node operand) : Node(span)
    {
        public string Symbol => symbol;

        public Node Operand => operand;
    }

    /// <summary>An operator between two operands: <c>a + b</c>.</summary>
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

    /// <summary>An assignment to a parameter, a comma, and more: <c>d.x = 1, d.y</c>.</summary>
    public sealed class Sequence(Assignment first, Node more) : Node(first.Span.Through(more.Span))
    {
        public Assignment First => first;

        public Node More => more;
    }

    /// <summary><c>test ? then : otherwise</c>.</summary>
    public sealed class Conditional(Node test, Node then, Node otherwise) : Node(test.Span.Through(otherwise.Span))
    {
        public Node Test => test;

        public Node Then => then;

        public Node Otherwise => otherwise;
    }

    /// <summary><c>a | b | c</c>.</summary>
    public sealed class Pipe(Node[] stages) : Node(stages[0].Span.Through(stages[^1].Span))
    {
        public Node[] Stages => stages;
    }

    /// <summary><c>let name = value; body</c>. If the value is an arrow, the name is that of a function.</summary>
    public sealed class Let(ProgramSpan span, Token defined, Node value, Node body) : Node(span)
    {
        public Token Defined => defined;

        public Node Value => value;

        public Node Body => body;
    }

    /// <summary><c>x => body</c> or <c>(x, i) => body</c>.</summary>
    public sealed class Arrow(ProgramSpan span, Token[] parameters, Node body) : Node(span)
    {
        public Token[] Parameters => parameters;

        public Node Body => body;
    }
}
