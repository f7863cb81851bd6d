namespace Reshape.Values.Json;

/// <summary>An array or object that stays a slice of checked UTF-8 until something looks inside.</summary>
internal sealed class ParsedContainer(byte[] text, int start, Extent[] extents, int entry, int height)
    : Container(text[start] == '{', height, Math.Abs(extents[entry].Length), ScanBuffer.IsReused(text))
{
    // Most records are flat, and the one extent of a flat copy says only its length and count, so that copies can share
    // it.
    private static readonly Extent[]?[] FlatExtents = new Extent[]?[LayoutCache.Size];

    public ReadOnlySpan<byte> Text => text.AsSpan(start, (int)JsonSize);

    /// <summary>What comes before it in its buffer.</summary>
    public ReadOnlySpan<byte> TextBefore => text.AsSpan(0, start);

    /// <summary>Whether the text is compact JSON as it stands.</summary>
    public bool IsCompact => extents[entry].Length > 0;

    /// <summary>The same container over its own copy of the text.</summary>
    public ParsedContainer Copy() => new(Text.ToArray(), 0, CopyExtents(), 0, Height);

    /// <summary>
    /// A copy that is safe to hand to a caller, but whose parts are still copied out if they are kept, so that they do
    /// not keep the whole alive.
    /// </summary>
    public ParsedContainer Lend()
    {
        var copy = new ScanBuffer(Text.Length, reused: true);
        copy.Append(Text);
        return new(copy.Bytes, ScanBuffer.Start, CopyExtents(), 0, Height);
    }

    public override Value[] Peek(out KeyLayout? layout)
    {
        if (_items is not null)
            return base.Peek(out layout);
        layout = null;
        return IsObject
            ? JsonMembers.ReadEntries(text, start, extents, entry, Height, out layout)
            : JsonMembers.ReadItems(text, start, extents, entry, Height);
    }

    private protected override Value[] LoadItems()
    {
        var items = Peek(out _layout);
        // Threads that race here must agree on the children, since callers compare them by instance.
        return Interlocked.CompareExchange(ref _items, items, null) ?? items;
    }

    private protected override KeyLayout LoadLayout()
    {
        var items = JsonMembers.ReadEntries(text, start, extents, entry, Height, out var layout);
        _layout = layout;
        Interlocked.CompareExchange(ref _items, items, null);
        return layout;
    }

    private protected override int LoadCount() => IsObject ? Items.Length : extents[entry].Count;

    private Extent[] CopyExtents()
    {
        var own = extents[entry];
        if (own.Skip > 1)
            return extents[entry..(entry + own.Skip)];
        ref var shared = ref FlatExtents[LayoutCache.Place((uint)((own.Length * 256) + own.Count))];
        return shared is [var known] and var found && known.Length == own.Length && known.Count == own.Count
            ? found
            : shared = [own];
    }
}
