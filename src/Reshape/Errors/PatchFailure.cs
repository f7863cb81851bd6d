namespace Reshape;

/// <summary>Why a patch was refused. See <see cref="ReshapeDataException.PatchFailure"/>.</summary>
public enum PatchFailure
{
    /// <summary>The error does not come from applying a patch.</summary>
    None,

    /// <summary>The patch is not well formed, so it would fail on any target.</summary>
    Malformed,

    /// <summary>A <c>test</c> operation found another value, or none.</summary>
    TestFailed,

    /// <summary>An operation does not fit this target, as when nothing is at its path.</summary>
    DoesNotApply,
}
