using Reshape.Values;

namespace Reshape.Execution;

/// <summary>
/// Tells which items a <see cref="Sink"/> is sure to drop, so that another thread can spare it those. It takes a few
/// items, and then answers for them all.
/// </summary>
internal abstract class DropTest
{
    /// <summary>The most items that may wait for an answer.</summary>
    public const int MostItems = RecordBlock.Capacity;

    public abstract void Add(Value item);

    /// <summary>Takes some rows of a block. No items may be waiting.</summary>
    public abstract void AddBlock(RecordBlock block, ReadOnlySpan<int> rows);

    /// <summary>Answers for the items that wait, in their order, and forgets them.</summary>
    public abstract void Decide(Span<bool> isDropped);
}
