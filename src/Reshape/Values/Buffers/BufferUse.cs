namespace Reshape.Values;

/// <summary>
/// What will become of the buffer that a parsed value points into. They are listed from the safest to keep to the least
/// safe, and a container has the last of those that its children have.
/// </summary>
internal enum BufferUse : byte
{
    /// <summary>It stays as it is.</summary>
    Permanent,

    /// <summary>It stays as it is, but holds a whole record, which a small part should not keep alive.</summary>
    CallersCopy = 0xFE,

    /// <summary>A stream's reader will fill it again once the record has been dealt with.</summary>
    Reused = 0xFF,
}
