namespace Reshape;

/// <summary>A guarded edit would break its schema, or environment variables do not fit their map.</summary>
public sealed class ReshapeValidationException : ReshapeDataException
{
    internal ReshapeValidationException(string summary, FaultList faults)
        : base($"{summary}: {faults}") => Faults = faults;

    /// <summary>Every fault, and at least one.</summary>
    public FaultList Faults { get; }
}
