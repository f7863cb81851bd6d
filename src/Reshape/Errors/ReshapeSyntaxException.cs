namespace Reshape;

/// <summary>A program, path, schema or other definition is wrong. It is thrown before any data is read.</summary>
public sealed class ReshapeSyntaxException : ReshapeException
{
    internal ReshapeSyntaxException(string reason, ProgramSpan? span = null, string? hint = null)
        : base(reason, null)
    {
        Span = span;
        Hint = hint;
    }
}
