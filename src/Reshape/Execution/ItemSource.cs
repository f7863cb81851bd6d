namespace Reshape.Execution;

/// <summary>Where the items that a <see cref="Sink"/> gets come from.</summary>
internal enum ItemSource
{
    /// <summary>
    /// A reader that fills its buffer again after each item, so whatever is held on to must be copied.
    /// </summary>
    Stream,

    /// <summary>An array that outlives the run, so nothing needs copying.</summary>
    Memory,
}
