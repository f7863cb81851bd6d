using Reshape.Values.Json;

namespace Reshape.Values;

/// <summary>
/// The keys of an object, in order. Objects with the same keys share one, so a path can remember where its key is.
/// The position of a key is its slot: in <c>{"a":7,"b":8}</c>, <c>b</c> has slot 1.
/// </summary>
internal sealed class KeyLayout
{
    public static readonly KeyLayout Empty = new([], spellings: null, slots: null, id: 0);

    /// <summary>Up to this many keys, a plain search is as fast as a table.</summary>
    public const int ShortList = 8;

    private static long s_lastId;

    // Threads share layouts with no lock. Each cache is built in full before it is stored, so a race only builds it
    // twice.
    private byte[][]? _spellings;
    private Dictionary<string, int>? _slots;
    private int _searches;

    /// <summary>Takes over distinct keys, and their spellings and slots if those are at hand.</summary>
    public KeyLayout(string[] keys, byte[][]? spellings = null, Dictionary<string, int>? slots = null)
        : this(keys, spellings, slots, Interlocked.Increment(ref s_lastId))
    {
        foreach (var key in keys)
            JsonSize += key.Length + 3;
    }

    private KeyLayout(string[] keys, byte[][]? spellings, Dictionary<string, int>? slots, long id)
    {
        Keys = keys;
        _spellings = spellings;
        _slots = slots;
        Id = id + 1;
    }

    /// <summary>Unique in the process. It is never 0, which an empty entry of a <see cref="SlotCache"/> has.</summary>
    public long Id { get; }

    public string[] Keys { get; }

    /// <summary>About how many bytes the keys take as JSON, with their quotes and colons.</summary>
    public long JsonSize { get; }

    /// <summary>Each key as JSON, with its quotes, and as it was spelt if it was parsed.</summary>
    public byte[][] Spellings => _spellings ??= Array.ConvertAll(Keys, JsonEscapes.Quote);

    public SortedKeys Sorted => field ??= new SortedKeys(Keys);

    public ulong[] KeyHashes => field ??= Array.ConvertAll(Keys, key => Hashing.Of(key));

    /// <summary>The slot of a key, or -1.</summary>
    public int Find(string key)
    {
        if (_slots is { } slots)
            return slots.GetValueOrDefault(key, -1);
        // A table pays only if this layout is searched again and again.
        if (Keys.Length > ShortList)
        {
            _searches++;
            if (_searches > 4)
            {
                _slots = SlotsOf(Keys);
                return Find(key);
            }
        }

        var keys = Keys;
        for (var i = 0; i < keys.Length; i++)
        {
            if (keys[i] == key)
                return i;
        }

        return -1;
    }

    public KeyLayout With(string key) =>
        LayoutCache.Derive(this, slot: -1, key, static (from, _, key) =>
            new([.. from.Keys, key!], [.. from.Spellings, JsonEscapes.Quote(key!)])
        );

    public KeyLayout Without(int slot) =>
        LayoutCache.Derive(this, slot, key: null, static (from, slot, _) =>
            new(Except(from.Keys, slot), Except(from.Spellings, slot))
        );

    public KeyLayout Renamed(int slot, string key) => LayoutCache.Derive(this, slot, key, static (from, slot, key) =>
        {
            string[] keys = [.. from.Keys];
            byte[][] spellings = [.. from.Spellings];
            keys[slot] = key!;
            spellings[slot] = JsonEscapes.Quote(key!);
            return new(keys, spellings);
        });

    public static Dictionary<string, int> SlotsOf(ReadOnlySpan<string> keys)
    {
        var slots = new Dictionary<string, int>(keys.Length);
        for (var i = 0; i < keys.Length; i++)
            slots[keys[i]] = i;
        return slots;
    }

    public static T[] Except<T>(T[] items, int slot) => [.. items.AsSpan(0, slot), .. items.AsSpan(slot + 1)];
}
