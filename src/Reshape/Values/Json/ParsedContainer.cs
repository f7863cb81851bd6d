namespace Reshape.Values.Json;

/// <summary>An array or object that stays a slice of checked UTF-8 until something looks inside.</summary>
/// <param name="text">The buffer that it was parsed from.</param>
/// <param name="start">Where its opening bracket is in the buffer.</param>
/// <param name="extents">What the scanner noted of each container in the buffer.</param>
/// <param name="entry">Which of the extents is its own. Those of the containers inside it come next.</param>
/// <param name="height">At least the number of levels that it has.</param>
internal sealed class ParsedContainer(byte[] text, int start, Extent[] extents, int entry, int height)
    : Container(text[start] == '{', height, Math.Abs(extents[entry].Length), BufferSafety.UseOf(text))
{
    // Most records are flat, and the one extent of a flat copy says only its length and count, so that copies can share
    // it.
    private static readonly Extent[]?[] FlatExtents = new Extent[]?[LayoutCache.Size];

    public ReadOnlySpan<byte> Text => text.AsSpan(start, (int)JsonSize);

    /// <summary>What comes before it in its buffer.</summary>
    public ReadOnlySpan<byte> TextBefore => text.AsSpan(0, start);

    /// <summary>Whether the text is compact JSON as it stands.</summary>
    public bool IsCompact => extents[entry].Length > 0;

    /// <summary>Its own extent, and those of the containers inside it.</summary>
    public ReadOnlySpan<Extent> Extents => extents.AsSpan(entry, extents[entry].Skip);

    public override bool RepeatsKey => IsObject && Count < extents[entry].Count;

    /// <summary>The same container over its own copy of the text.</summary>
    public ParsedContainer Copy() => new(Text.ToArray(), 0, CopyExtents(), 0, Height);

    /// <summary>
    /// A copy whose parts are still copied out if they are kept, so they do not keep the whole alive.
    /// </summary>
    public ParsedContainer CopyForCaller()
    {
        var copy = new ScanBuffer(Text.Length, BufferUse.CallersCopy);
        copy.Append(Text);
        return new(copy.Bytes, ScanBuffer.Start, CopyExtents(), 0, Height);
    }

    /// <summary>Takes children that were read along with the text. No other thread may have seen it yet.</summary>
    public ParsedContainer WithChildren(KeyLayout layout, Value[] values)
    {
        _layout = layout;
        _items = values;
        return this;
    }

    /// <summary>For an object: where each value starts and ends in <see cref="Text"/>.</summary>
    public (int Start, int End)[] PlacesOfValues() => JsonMembers.PlacesOfValues(text, start, extents, entry);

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
        Open();
        return _items!;
    }

    private protected override KeyLayout LoadLayout()
    {
        Open();
        return _layout!;
    }

    private protected override int LoadCount() => IsObject ? Items.Length : extents[entry].Count;

    // Threads that race here must agree on the children, since callers compare them by instance, so the first to finish
    // wins. The layout is stored first: whoever finds the items then finds the layout too.
    private void Open()
    {
        var items = Peek(out var layout);
        Interlocked.CompareExchange(ref _layout, layout, null);
        Interlocked.CompareExchange(ref _items, items, null);
    }

    private Extent[] CopyExtents()
    {
        var own = extents[entry];
        if (own.Skip > 1)
            return extents[entry..(entry + own.Skip)];

        ref var cached = ref FlatExtents[LayoutCache.Place((uint)((own.Length * 256) + own.Count))];
        var found = cached;
        if (found is [var known] && known.Length == own.Length && known.Count == own.Count)
            return found;

        Extent[] fresh = [own];
        cached = fresh;
        return fresh;
    }
}
