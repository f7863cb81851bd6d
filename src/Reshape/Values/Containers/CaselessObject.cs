namespace Reshape.Values;

/// <summary>
/// An object that finds its keys in any case. It is the copy that a caller's function gets of a class, or of a part of
/// a case-insensitive tree, so that the function reads and sets the keys that a path would.
/// </summary>
internal sealed class CaselessObject : Container
{
    // Not in the base's field, since a layout that is there is searched directly.
    private readonly KeyLayout _keys;

    private CaselessObject(Container content, Value[] items, object lineage)
        : base(isObject: true, content.Height, content.JsonSize, content.BufferUse)
    {
        _keys = content.Layout;
        _items = items;
        Lineage = lineage;
    }

    /// <summary>What an object has in common with all that edits make of it, and with no other.</summary>
    public object Lineage { get; }

    /// <summary>The same object made caseless, with its children as they are.</summary>
    public static Value Around(Value plain) => new(new CaselessObject(plain.Container, plain.Container.Items, new()));

    /// <summary>The same data, with every object in it made caseless.</summary>
    public static Value Of(Value value)
    {
        if (!value.IsContainer)
            return value;
        StackGuard.Check();
        var items = Array.ConvertAll(value.Container.Items, Of);
        return value.IsObject ? new(new CaselessObject(value.Container, items, new())) : ListOf(items);
    }

    public override Value Revise(KeyLayout? layout, Value[] items, in Measures added, long droppedSize) =>
        new(new CaselessObject(base.Revise(layout, items, added, droppedSize).Container, items, Lineage));

    private protected override KeyLayout LoadLayout() => _keys;

    private protected override int LoadSlot(string key)
    {
        var exact = _keys.Find(key);
        return exact >= 0
            ? exact
            : Array.FindIndex(_keys.Keys, other => other.Equals(key, StringComparison.OrdinalIgnoreCase));
    }

    private protected override int LoadSlot(string key, ref SlotCache cache) => LoadSlot(key);
}
