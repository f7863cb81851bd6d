namespace Reshape.Typed;

/// <summary>A collection being edited. Reads see the original, and the first write makes the one copy.</summary>
internal interface IDraft<TSelf, TCollection, TItem>
    where TSelf : struct, IDraft<TSelf, TCollection, TItem>
{
    int Count { get; }

    bool Changed { get; }

    TItem this[int index] { get; }

    static abstract TSelf Open(TCollection collection);

    /// <summary>The index or key of an item, as a step of a path.</summary>
    string StepTo(int index);

    void SetAt(int index, TItem item);

    void RemoveAt(int index);

    bool TryBuild(out TCollection result);
}
