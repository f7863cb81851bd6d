using System.Collections.Concurrent;
using System.Collections.Frozen;
using System.Collections.Immutable;
using System.Collections.ObjectModel;
using System.Runtime.CompilerServices;

namespace Reshape.Typed;

/// <summary>Copies each kind of dictionary into a form that can be written, and back, keeping its comparer.</summary>
internal static class MapCopies<TKey, TValue>
    where TKey : notnull
{
    /// <summary>What stands in for a null dictionary. It is only ever read.</summary>
    public static IDictionary<TKey, TValue> Empty<TMap>() => Empties.All.First(empty => empty is TMap);

    /// <summary>Makes a copy that can be written. Gives null for a kind whose rules for keys cannot be known.</summary>
    public static IDictionary<TKey, TValue>? Thaw(object source) =>
        source switch
        {
            Dictionary<TKey, TValue> map => new Dictionary<TKey, TValue>(map, map.Comparer),
            ImmutableDictionary<TKey, TValue> map => map.ToBuilder(),
            ImmutableSortedDictionary<TKey, TValue> map => map.ToBuilder(),
            SortedDictionary<TKey, TValue> map => new SortedDictionary<TKey, TValue>(map, map.Comparer),
            SortedList<TKey, TValue> map => new SortedList<TKey, TValue>(map, map.Comparer),
            OrderedDictionary<TKey, TValue> map => new OrderedDictionary<TKey, TValue>(map, map.Comparer),
            ConcurrentDictionary<TKey, TValue> map => new ConcurrentDictionary<TKey, TValue>(map, map.Comparer),
            FrozenDictionary<TKey, TValue> map => new Dictionary<TKey, TValue>(map, map.Comparer),
            ReadOnlyDictionary<TKey, TValue> map => Thaw(Wrapped(map)),
            _ => null,
        };

    public static void Put(IDictionary<TKey, TValue> copy, TKey key, TValue value)
    {
        // An immutable dictionary ignores a new value that it thinks equal to the old, but the caller's comparer has
        // already found them different. So the entry is removed first, and added again under the key as it was stored.
        if (TryGetImmutableKey(copy, key, out var stored))
        {
            key = stored;
            copy.Remove(key);
        }

        copy[key] = value;
    }

    /// <summary>Gives the copy as the kind of dictionary that the source is.</summary>
    public static IDictionary<TKey, TValue> Freeze(object source, IDictionary<TKey, TValue> copy) =>
        (source, copy) switch
        {
            (ReadOnlyDictionary<TKey, TValue> map, _) => new ReadOnlyDictionary<TKey, TValue>(
                Freeze(Wrapped(map), copy)
            ),
            (FrozenDictionary<TKey, TValue> map, _) => copy.ToFrozenDictionary(map.Comparer),
            (_, ImmutableDictionary<TKey, TValue>.Builder builder) => builder.ToImmutable(),
            (_, ImmutableSortedDictionary<TKey, TValue>.Builder builder) => builder.ToImmutable(),
            _ => copy,
        };

    private static bool TryGetImmutableKey(IDictionary<TKey, TValue> copy, TKey key, out TKey stored)
    {
        if (copy is ImmutableDictionary<TKey, TValue>.Builder hashed)
            return hashed.TryGetKey(key, out stored);
        if (copy is ImmutableSortedDictionary<TKey, TValue>.Builder sorted)
            return sorted.TryGetKey(key, out stored);
        stored = key;
        return false;
    }

    // The wrapper shows no comparer, so the copy is made from the dictionary in its protected property.
    [UnsafeAccessor(UnsafeAccessorKind.Method, Name = "get_Dictionary")]
    private static extern IDictionary<TKey, TValue> Wrapped(ReadOnlyDictionary<TKey, TValue> map);

    // A class of its own, so these are made only once a null dictionary is met.
    private static class Empties
    {
        public static readonly IDictionary<TKey, TValue>[] All =
        [
            new Dictionary<TKey, TValue>(),
            ImmutableDictionary<TKey, TValue>.Empty,
            ImmutableSortedDictionary<TKey, TValue>.Empty,
            new SortedDictionary<TKey, TValue>(),
            new SortedList<TKey, TValue>(),
            new OrderedDictionary<TKey, TValue>(),
            new ConcurrentDictionary<TKey, TValue>(),
            FrozenDictionary<TKey, TValue>.Empty,
            ReadOnlyDictionary<TKey, TValue>.Empty,
        ];
    }
}
