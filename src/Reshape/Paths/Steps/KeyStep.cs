using Reshape.Values;

namespace Reshape.Paths;

/// <summary>A key. On an array it applies to every item.</summary>
internal sealed class KeyStep(string key) : Step
{
    // Remembers where the key was, so objects with the same keys need no search.
    private SlotCache _slots;

    public string Key => key;

    /// <summary>Set by the compiler, for a key that may be mistyped.</summary>
    public KeyWatch? Watch { get; set; }

    internal override bool IsSingle => true;

    internal override bool CrossesArrays => true;

    internal override Value Creates => Value.EmptyObject;

    private protected override object Identity => key;

    public int Find(Container container)
    {
        var slot = container.Find(key, ref _slots);
        Watch?.OnSearch?.Invoke(container, slot >= 0);
        return slot;
    }

    public override string ToString() => AppendTo("");

    internal override bool Fits(Container container) => container.IsObject;

    internal override Slot SelectOne(Container container, Value root) => new(Find(container), key);

    internal override string AppendTo(string path) => PathText.Child(path, key);
}
