namespace Reshape;

/// <summary>What happened at a place between two values.</summary>
public enum DifferenceKind
{
    /// <summary>Only the new value has it.</summary>
    Added,

    /// <summary>Only the old value has it.</summary>
    Removed,

    /// <summary>Both have it, with different values.</summary>
    Changed,

    /// <summary>
    /// An item changed places with others. It was matched by its key, or is an array or object that is otherwise
    /// unchanged.
    /// </summary>
    Moved,
}
