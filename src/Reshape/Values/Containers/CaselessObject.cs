namespace Reshape.Values;

/// <summary>
/// An object that finds its keys in any case. It is the copy of a part of a case-insensitive tree that a caller's
/// function gets, so that the function reads and sets the keys that a path would.
/// </summary>
internal sealed class CaselessObject : Container
{
    // Not in the base's field, since a layout that is there is searched directly.
    private readonly KeyLayout _keys;

    private CaselessObject(Container content, Value[] items)
        : base(isObject: true, content.Height, content.JsonSize, content.BufferUse)
    {
        _keys = content.Layout;
        _items = items;
    }

    /// <summary>The same data, with every object in it made caseless.</summary>
    public static Value Of(Value value)
    {
        if (!value.IsContainer)
            return value;
        StackGuard.Check();
        var items = Array.ConvertAll(value.Container.Items, Of);
        return value.IsObject ? new(new CaselessObject(value.Container, items)) : ListOf(items);
    }

    public override Value Revise(KeyLayout? layout, Value[] items, in Measures added, long droppedSize) =>
        new(new CaselessObject(base.Revise(layout, items, added, droppedSize).Container, items));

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
