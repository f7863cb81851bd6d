using System.Runtime.CompilerServices;

namespace Reshape.Values;

/// <summary>The children of an array or object. A subclass can put off making them until they are asked for.</summary>
internal class Container
{
    public static readonly Container NoItems = new(isObject: false, height: 1, jsonSize: 2) { _items = [] };
    public static readonly Container NoKeys = new(isObject: true, height: 1, jsonSize: 2)
    {
        _items = [],
        _layout = KeyLayout.Empty,
    };

    // A list of records may be this many times larger than one value, since a whole stream can be sorted.
    private const int ListAllowance = 64;

    // A subclass may fill these late, from several threads at once. Each must be stored only when it is complete.
    private protected Value[]? _items;
    private protected KeyLayout? _layout;

    private protected Container(bool isObject, int height, long jsonSize, BufferUse bufferUse = BufferUse.Permanent)
    {
        IsObject = isObject;
        Height = height;
        JsonSize = jsonSize;
        BufferUse = bufferUse;
    }

    public bool IsObject { get; }

    /// <summary>The least safe use of any buffer that something inside may point into.</summary>
    public BufferUse BufferUse { get; }

    /// <summary>
    /// At least the number of levels here. An edit only raises it, and it is made exact before it is held against the
    /// limit.
    /// </summary>
    public int Height { get; private set; }

    /// <summary>
    /// About how many bytes this takes as JSON. It counts a shared child each time, so that doubling a value again and
    /// again is refused.
    /// </summary>
    public long JsonSize { get; }

    /// <summary>The children, none of them missing. Never write to it.</summary>
    public Value[] Items => _items ?? LoadItems();

    public KeyLayout Layout => _layout ?? LoadLayout();

    public int Count => _items?.Length ?? LoadCount();

    public bool IsOpened => _items is not null;

    /// <summary>Whether it is an object whose text has a key twice. Only the last of the two is a child.</summary>
    public virtual bool RepeatsKey => false;

    /// <summary>How often <see cref="ItemIndex"/> has searched it, up to a point. A lost count does no harm.</summary>
    public byte Searches { get; set; }

    /// <summary>Takes over an array of children, none of them missing.</summary>
    public static Value ArrayOf(Value[] items) => items.Length == 0 ? Value.EmptyArray : Measure(null, items, 1);

    /// <summary>As <see cref="ArrayOf"/>, for the result of a list verb.</summary>
    public static Value ListOf(Value[] items) =>
        items.Length == 0 ? Value.EmptyArray : Measure(null, items, ListAllowance);

    /// <summary>Takes over one value for each key, none of them missing.</summary>
    public static Value ObjectOf(KeyLayout layout, Value[] values) =>
        values.Length == 0 ? Value.EmptyObject : Measure(layout, values, 1);

    /// <summary>
    /// Takes over scalars whose reader knows their size and their buffer, so they need no measuring. With no layout
    /// they are an array.
    /// </summary>
    public static Value OfScalars(KeyLayout? layout, Value[] values, int textLength, BufferUse use) =>
        new(
            new Container(layout is not null, height: 1, textLength + (layout?.JsonSize ?? 0) + 2, use)
            {
                _items = values,
                _layout = layout,
            }
        );

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Value Child(int slot) => _items is { } items ? items[slot] : LoadChild(slot);

    public int Find(string key) => _layout is { } layout ? layout.Find(key) : LoadSlot(key);

    public int Find(string key, ref SlotCache cache) =>
        _layout is { } layout ? cache.Find(layout, key) : LoadSlot(key, ref cache);

    public virtual string KeyAt(int slot) => Layout.Keys[slot];

    /// <summary>Gives the children without keeping them, for a walk that will not come back.</summary>
    public virtual Value[] Peek(out KeyLayout? layout)
    {
        layout = IsObject ? Layout : null;
        return Items;
    }

    /// <summary>
    /// A container of this kind around children that differ from these by what was added and dropped, measured without
    /// visiting the rest.
    /// </summary>
    public virtual Value Revise(KeyLayout? layout, Value[] items, in Measures added, long droppedSize)
    {
        var revised = new Container(
            IsObject,
            Math.Max(Height, added.Height + 1),
            Math.Max(2, JsonSize - droppedSize + added.JsonSize),
            BufferSafety.Worse(BufferUse, added.BufferUse)
        )
        {
            _items = items,
            _layout = layout,
        };
        return revised.Checked(IsObject ? 1 : ListAllowance);
    }

    private protected virtual Value[] LoadItems() => _items!;

    private protected virtual KeyLayout LoadLayout() => _layout!;

    private protected virtual int LoadCount() => Items.Length;

    private protected virtual Value LoadChild(int slot) => Items[slot];

    private protected virtual int LoadSlot(string key) => Layout.Find(key);

    private protected virtual int LoadSlot(string key, ref SlotCache cache) => cache.Find(Layout, key);

    private static Value Measure(KeyLayout? layout, Value[] items, int allowance)
    {
        var measures = default(Measures);
        foreach (var item in items)
            measures.Include(item);
        var jsonSize = measures.JsonSize + (layout?.JsonSize ?? 0) + 2;
        return new Container(layout is not null, measures.Height + 1, jsonSize, measures.BufferUse)
        {
            _items = items,
            _layout = layout,
        }.Checked(allowance);
    }

    /// <summary>Wraps this container, unless it passes the limit of depth, or of size times the allowance.</summary>
    private Value Checked(int allowance)
    {
        if (Limits.AllowsBuilding(Height, JsonSize))
            return new Value(this);
        Limits.CheckSize(JsonSize / allowance);
        return FitsWithin(Limits.Current.MaxDepth) ? new Value(this) : throw Limits.TooDeep();
    }

    /// <summary>
    /// Whether it has at most so many levels. It corrects a <see cref="Height"/> that edits left too high.
    /// </summary>
    private bool FitsWithin(int levels)
    {
        if (Height <= levels)
            return true;
        StackGuard.Check();
        var tallest = 0;
        foreach (var item in Items)
        {
            if (!item.IsContainer)
                continue;
            if (levels == 1 || !item.Container.FitsWithin(levels - 1))
                return false;
            tallest = Math.Max(tallest, item.Container.Height);
        }

        Height = tallest + 1;
        return true;
    }
}
