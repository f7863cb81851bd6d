using Reshape.Values;

namespace Reshape.Paths;

/// <summary>A child that a step selects. If it is absent, it has the key or the index that it would take.</summary>
internal readonly record struct Slot(int Index, string? Key = null)
{
    /// <summary>No child, and no place for one.</summary>
    public static Slot None => new(int.MinValue);

    public bool IsNone => Index == int.MinValue;

    public static Slot OfKey(Container container, string key) => new(container.Find(key), key);

    public static Slot OfIndex(Container container, int index) =>
        new(index < 0 && index + container.Count >= 0 ? index + container.Count : Math.Max(index, int.MinValue + 1));

    public Value Read(Container container) => (uint)Index < (uint)container.Count ? container.Child(Index) : default;

    public PathPart PartIn(Container container) => container.IsObject ? Key ?? container.KeyAt(Index) : Index;
}
