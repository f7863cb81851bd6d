namespace Reshape.Values;

/// <summary>
/// Finds the layout that earlier objects had. Each table has a fixed size and the newest entry wins its place,
/// so memory is bounded and no lock is needed: a lost race only makes a second, equal layout.
/// </summary>
internal static class LayoutCache
{
    public const int Size = 2048;

    // An object past these sizes is most likely keyed by ids, so no other object will have its layout.
    private const int MostKeys = 256;
    private const int MostBytes = 8192;

    private static readonly KeyLayout?[] ByKeys = new KeyLayout?[Size];
    private static readonly Derived?[] ByChange = new Derived?[Size];

    public static bool IsWorthKeeping(KeyLayout layout) =>
        layout.Keys.Length <= MostKeys && layout.JsonSize <= MostBytes;

    /// <summary>The layout of these distinct keys.</summary>
    public static KeyLayout Of(ReadOnlySpan<string> keys, Dictionary<string, int>? slots = null)
    {
        var hash = 0u;
        foreach (var key in keys)
            hash = (hash * 31) + Sample(key);
        ref var entry = ref ByKeys[Place(hash)];
        if (entry is { } known && keys.SequenceEqual(known.Keys))
            return known;
        var layout = new KeyLayout(keys.ToArray(), spellings: null, slots);
        if (IsWorthKeeping(layout))
            entry = layout;
        return layout;
    }

    /// <summary>The layout that one added, removed or renamed key makes of another.</summary>
    public static KeyLayout Derive(KeyLayout from, int slot, string? key, Func<KeyLayout, int, string?, KeyLayout> make)
    {
        var hash = ((uint)from.Id * 8191) + ((uint)slot * 131) + Sample(key ?? "");
        ref var entry = ref ByChange[Place(hash)];
        if (entry is { } known && known.FromId == from.Id && known.Slot == slot && known.Key == key)
            return known.Layout;
        var layout = make(from, slot, key);
        if (IsWorthKeeping(layout))
            entry = new(from.Id, slot, key, layout);
        return layout;
    }

    /// <summary>Turns a hash into an index below <see cref="Size"/>.</summary>
    // Multiplying by 2^32 divided by the golden ratio stirs every bit into the top 11, which are the index.
    public static int Place(uint hash) => (int)((hash * 2654435761) >> 21);

    // A cheap hash from the length and three characters. It may be weak, since every hit is checked in full.
    private static uint Sample(string key) =>
        key.Length == 0 ? 0 : (uint)(key.Length + (key[0] << 6) + (key[^1] << 13) + (key[key.Length / 2] << 20));

    /// <summary>A change to one key of a layout, and the layout that it gave.</summary>
    private sealed record Derived(long FromId, int Slot, string? Key, KeyLayout Layout);
}
