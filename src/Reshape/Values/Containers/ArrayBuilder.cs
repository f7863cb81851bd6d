namespace Reshape.Values;

/// <summary>Gathers the items of an array. Missing becomes null.</summary>
internal struct ArrayBuilder(int capacity)
{
    private const int BytesPerItem = 16;

    private Value[]? _items = capacity == 0 ? null : new Value[capacity];

    public int Count { get; private set; }

    public readonly Span<Value> Items => _items.AsSpan(0, Count);

    public void Add(Value item)
    {
        if (_items is null || Count == _items.Length)
            Grow(1);
        _items![Count++] = item.OrNull();
    }

    /// <summary>Adds the children of a container.</summary>
    public void AddRange(ReadOnlySpan<Value> items)
    {
        var room = (_items?.Length ?? 0) - Count;
        if (room < items.Length)
            Grow(items.Length);
        items.CopyTo(_items.AsSpan(Count));
        Count += items.Length;
    }

    public readonly Value Build() => Container.ArrayOf(ToArray());

    /// <summary>Builds the result of a list verb, which may be larger than one document.</summary>
    public readonly Value BuildList() => Container.ListOf(ToArray());

    private readonly Value[] ToArray() => _items?.Length == Count ? _items : Items.ToArray();

    private void Grow(int more)
    {
        // The items themselves may take as much memory as one document, but a low limit still allows a modest list.
        var most = Math.Max(1 << 16, Limits.Current.MaxDocumentBytes / BytesPerItem);
        if ((long)Count + more > most)
            throw Limits.TooLarge();
        Array.Resize(ref _items, Math.Clamp(Count * 2, Math.Max(4, Count + more), most));
    }
}
