using Reshape.Values;

namespace Reshape.Paths;

/// <summary>
/// The position of a child that a step selects. The child may be absent, and then the slot says where a write would put
/// it: under <c>Key</c> in an object, or at <c>Index</c> in an array.
/// </summary>
internal readonly record struct Slot(int Index, string? Key = null)
{
    /// <summary>No child, and no place for one.</summary>
    public static Slot None => new(int.MinValue);

    public bool IsNone => Index == int.MinValue;

    public static Slot OfKey(Container container, string key) => new(container.Find(key), key);

    /// <summary>
    /// A negative index counts from the end. One that is before the start stays negative, for the error.
    /// </summary>
    public static Slot OfIndex(Container container, int index)
    {
        if (index < 0 && index + container.Count >= 0)
            return new(index + container.Count);

        // The least integer is taken by None.
        return new(Math.Max(index, int.MinValue + 1));
    }

    /// <summary>The child, or missing. The unsigned comparison also rules out a negative index.</summary>
    public Value Read(Container container) => (uint)Index < (uint)container.Count ? container.Child(Index) : default;

    /// <summary>The key or the index, as part of a path.</summary>
    public PathPart PartIn(Container container)
    {
        if (container.IsObject)
            return Key ?? container.KeyAt(Index);
        return Index;
    }
}
