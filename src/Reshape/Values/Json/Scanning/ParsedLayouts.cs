namespace Reshape.Values.Json;

/// <summary>
/// Finds the layout of a parsed object from the bytes of its keys, so no string is made for a layout seen before.
/// The tables work as those of <see cref="LayoutCache"/> do.
/// </summary>
internal static class ParsedLayouts
{
    private static readonly KeyLayout?[] ByFirstKey = new KeyLayout?[LayoutCache.Size];
    private static readonly KeyLayout?[] ByAllKeys = new KeyLayout?[LayoutCache.Size];

    /// <summary>
    /// The table entry for objects with this many keys and this first key. It holds the layout of the last one, which
    /// is only a guess and must be checked.
    /// </summary>
    public static ref KeyLayout? Guess(int count, ReadOnlySpan<byte> firstKey) =>
        ref ByFirstKey[LayoutCache.Place(((uint)count << 24) + Sample(firstKey))];

    /// <summary>
    /// The layout of the keys at these positions. It becomes the next guess. A repeated key keeps its first place and
    /// its last value, and <paramref name="values"/> is shortened to match.
    /// </summary>
    public static KeyLayout Find(byte[] text, ReadOnlySpan<int> keyStarts, ref Value[] values, ref KeyLayout? guess)
    {
        var hash = 0u;
        foreach (var start in keyStarts)
            hash = (hash * 31) + Sample(JsonMembers.Key(text, start));
        ref var entry = ref ByAllKeys[LayoutCache.Place(hash)];
        if (entry is { } known && Matches(known, text, keyStarts))
        {
            guess = known;
            return known;
        }

        var layout = Create(text, keyStarts, ref values);
        if (LayoutCache.IsWorthKeeping(layout))
        {
            entry = layout;
            guess = layout;
        }

        return layout;
    }

    // A cheap hash from the length and three bytes. It may be weak, since every hit is checked in full.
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
            int slot;
            if (slots is null)
                slot = keys.AsSpan(0, count).IndexOf(key);
            else
                slot = slots.TryAdd(key, count) ? -1 : slots[key];
            var isNewKey = slot < 0;
            if (isNewKey)
            {
                slot = count;
                keys[slot] = key;
                spellings[slot] = quoted.ToArray();
                count++;
            }
            values[slot] = values[i];
        }

        if (count < keys.Length)
        {
            keys = keys[..count];
            spellings = spellings[..count];
            values = values[..count];
        }
        return new KeyLayout(keys, spellings, slots);
    }
}
