namespace Reshape.Execution;

/// <summary>
/// Tells which items a <see cref="Sink"/> is sure to drop, so that another thread can spare it those. It takes a few
/// items, and then answers for them all.
/// </summary>
internal abstract class DropTest
{
    /// <summary>The most items that may wait for an answer.</summary>
    public const int MostItems = 32;

    public abstract void Add(Value item);

    /// <summary>Answers for the items that wait, in their order, and forgets them.</summary>
    public abstract void Decide(Span<bool> isDropped);
}
