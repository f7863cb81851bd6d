namespace Reshape.Objects;

/// <summary>What an edit wants of a member when its turn comes.</summary>
internal enum WriteKind
{
    /// <summary>It gets a new value.</summary>
    Change,

    /// <summary>It gets its old value back, if an earlier setter has changed it.</summary>
    Keep,

    /// <summary>The edit has read it, and fails if an earlier setter has changed it.</summary>
    Check,
}
