namespace Reshape;

/// <summary>
/// An operation failed on well-formed data: a value has the wrong kind, a required key is absent, a limit was passed.
/// </summary>
public class ReshapeDataException : ReshapeException
{
    internal ReshapeDataException(string reason, Exception? inner = null)
        : base(reason, inner) { }
}
