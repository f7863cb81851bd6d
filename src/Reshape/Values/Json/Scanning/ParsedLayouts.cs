namespace Reshape.Values.Json;

/// <summary>
/// Finds the layout of a parsed object from the bytes of its keys, so that no string is made for a layout seen before.
/// The tables work as those of <see cref="LayoutCache"/> do.
/// </summary>
internal static class ParsedLayouts
{
    private static readonly KeyLayout?[] ByFirstKey = new KeyLayout?[LayoutCache.Size];
    private static readonly KeyLayout?[] ByAllKeys = new KeyLayout?[LayoutCache.Size];

    /// <summary>The layout that the last object with this many keys and this first key had.</summary>
    public static ref KeyLayout? Guess(int count, ReadOnlySpan<byte> firstKey) =>
        ref ByFirstKey[LayoutCache.Place(((uint)count << 24) + Sample(firstKey))];

    /// <summary>
    /// The layout of the keys at these positions. If a key is repeated, the values are closed up to match.
    /// </summary>
    public static KeyLayout Find(byte[] text, ReadOnlySpan<int> keyStarts, ref Value[] values, ref KeyLayout? guess)
    {
        var hash = 0u;
        foreach (var start in keyStarts)
            hash = (hash * 31) + Sample(JsonMembers.Key(text, start));
        ref var entry = ref ByAllKeys[LayoutCache.Place(hash)];
        if (entry is { } known && Matches(known, text, keyStarts))
            return guess = known;
        var layout = Create(text, keyStarts, ref values);
        return LayoutCache.IsWorthKeeping(layout) ? guess = entry = layout : layout;
    }

    private static uint Sample(ReadOnlySpan<byte> quoted) =>
        (uint)(quoted.Length + (quoted[1] << 5) + (quoted[^2] << 11) + (quoted[quoted.Length / 2] << 17));

    private static bool Matches(KeyLayout layout, byte[] text, ReadOnlySpan<int> keyStarts)
    {
        var spellings = layout.Spellings;
        if (spellings.Length != keyStarts.Length)
            return false;
        for (var i = 0; i < spellings.Length; i++)
        {
            if (!text.AsSpan(keyStarts[i]).StartsWith(spellings[i]))
                return false;
        }

        return true;
    }

    private static KeyLayout Create(byte[] text, ReadOnlySpan<int> keyStarts, ref Value[] values)
    {
        var keys = new string[keyStarts.Length];
        var spellings = new byte[keys.Length][];
        var slots = keys.Length > 2 * KeyLayout.ShortList ? new Dictionary<string, int>(keys.Length) : null;
        var count = 0;
        for (var i = 0; i < keys.Length; i++)
        {
            var quoted = JsonMembers.Key(text, keyStarts[i]);
            var key = JsonEscapes.Unescape(quoted[1..^1]);
            var slot =
                slots is null ? keys.AsSpan(0, count).IndexOf(key)
                : slots.TryAdd(key, count) ? -1
                : slots[key];
            if (slot < 0)
                (keys[count], spellings[count], slot) = (key, quoted.ToArray(), count++);
            values[slot] = values[i];
        }

        if (count < keys.Length)
            (keys, spellings, values) = (keys[..count], spellings[..count], values[..count]);
        return new KeyLayout(keys, spellings, slots);
    }
}
