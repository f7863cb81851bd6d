namespace Reshape;

/// <summary>The input is malformed, or passes a limit.</summary>
public sealed class ReshapeInputException : ReshapeException
{
    internal ReshapeInputException(string reason, Exception? inner = null)
        : base(reason, inner) { }
}
