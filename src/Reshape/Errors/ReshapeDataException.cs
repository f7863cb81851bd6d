namespace Reshape;

/// <summary>
/// An operation failed on well-formed data: a value has the wrong kind, a required key is absent, a limit was passed.
/// </summary>
public class ReshapeDataException : ReshapeException
{
    internal ReshapeDataException(string reason, Exception? inner = null)
        : base(reason, inner) { }

    /// <summary>Why a patch was refused, or <see cref="PatchFailure.None"/> for any other error.</summary>
    public PatchFailure PatchFailure { get; internal set; }

    /// <summary>Says why a patch was refused, unless that is known already.</summary>
    internal ReshapeDataException InPatch(PatchFailure failure)
    {
        if (PatchFailure == PatchFailure.None)
            PatchFailure = failure;
        return this;
    }
}
