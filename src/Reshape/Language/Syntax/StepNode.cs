namespace Reshape.Language;

/// <summary>A step of a path, as it was written.</summary>
internal abstract class StepNode(ProgramSpan span)
{
    public ProgramSpan Span => span;

    /// <summary>
    /// A step with no expression in it. <paramref name="isLength"/> marks an unquoted <c>.length</c>.
    /// </summary>
    public sealed class Fixed(ProgramSpan span, Step step, bool isLength = false) : StepNode(span)
    {
        public Step Step => step;

        public bool IsLength => isLength;
    }

    /// <summary>What stands between brackets: a key, an index, a list, a regular expression or an arrow.</summary>
    public sealed class Computed(ProgramSpan span, Node choice) : StepNode(span)
    {
        public Node Choice => choice;
    }

    /// <summary><c>[from:to]</c>, where either end may be left out.</summary>
    public sealed class Slice(ProgramSpan span, Node? from, Node? to) : StepNode(span)
    {
        public Node? From => from;

        public Node? To => to;
    }

    /// <summary><c>[?test]</c>, or <c>[find(test)]</c> for the first match only.</summary>
    public sealed class Filter(ProgramSpan span, Node test, bool firstOnly) : StepNode(span)
    {
        public Node Test => test;

        public bool FirstOnly => firstOnly;
    }

    /// <summary>A step at any depth: <c>..name</c>.</summary>
    public sealed class Descent(ProgramSpan span, StepNode inner) : StepNode(span)
    {
        public StepNode Inner => inner;
    }
}
