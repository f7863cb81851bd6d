using System.Collections.Frozen;
using System.Collections.Immutable;
using System.Collections.ObjectModel;

namespace Reshape.Typed;

/// <summary>Copies each kind of list and set into a form that can be written, and back.</summary>
internal static class ListCopies<TItem>
{
    /// <summary>What stands in for a null collection. It is only ever read.</summary>
    public static IEnumerable<TItem> Empty<TList>() => Empties.All.First(empty => empty is TList);

    /// <summary>
    /// Makes a copy that can be written. With <paramref name="grow"/>, it has room for one more item.
    /// </summary>
    public static IList<TItem> Thaw(IEnumerable<TItem> source, IReadOnlyList<TItem> items, bool grow)
    {
        switch (source)
        {
            case TItem[] array:
                // Not Clone: an array of a derived type would refuse the new item.
                var copy = new TItem[array.Length + (grow ? 1 : 0)];
                Array.Copy(array, copy, array.Length);
                return copy;
            case ImmutableList<TItem> tree:
                return tree.ToBuilder();
            default:
                var list = new List<TItem>(items.Count + (grow ? 1 : 0));
                list.AddRange(items);
                return list;
        }
    }

    /// <summary>Drops the items at some indexes, which are in rising order.</summary>
    public static IList<TItem> Without(IList<TItem> items, List<int> removed)
    {
        if (items is ImmutableList<TItem>.Builder)
        {
            for (int i = removed.Count - 1; i >= 0; i--)
                items.RemoveAt(removed[i]);
            return items;
        }

        var kept = new List<TItem>(items.Count - removed.Count);
        int next = 0;
        for (int i = 0; i < items.Count; i++)
        {
            if (next < removed.Count && removed[next] == i)
                next++;
            else
                kept.Add(items[i]);
        }

        return (items is TItem[]) ? kept.ToArray() : kept;
    }

    /// <summary>
    /// Gives the items as the kind of collection that the source is, or null if that would lose a set's comparer.
    /// </summary>
    public static IEnumerable<TItem>? Freeze(IEnumerable<TItem> source, IList<TItem> items) =>
        source switch
        {
            List<TItem> or Array => items,
            ImmutableList<TItem> => ((ImmutableList<TItem>.Builder)items).ToImmutable(),
            ImmutableArray<TItem> => items.ToImmutableArray(),
            IImmutableList<TItem> => items.ToImmutableList(),
            ReadOnlyCollection<TItem> => new ReadOnlyCollection<TItem>(items),
            IImmutableQueue<TItem> => ImmutableQueue.CreateRange(items),
            IImmutableStack<TItem> => ImmutableStack.CreateRange(items.Reverse()),
            HashSet<TItem> set => new HashSet<TItem>(items, set.Comparer),
            SortedSet<TItem> set => new SortedSet<TItem>(items, set.Comparer),
            FrozenSet<TItem> set => items.ToFrozenSet(set.Comparer),
            IImmutableSet<TItem> set => set.Clear().Union(items),
            ISet<TItem> or IReadOnlySet<TItem> => null,
            _ => items,
        };

    // A class of its own, so these are made only once a null collection is met.
    private static class Empties
    {
        public static readonly IEnumerable<TItem>[] All =
        [
            new List<TItem>(),
            Array.Empty<TItem>(),
            ImmutableList<TItem>.Empty,
            ReadOnlyCollection<TItem>.Empty,
            ImmutableQueue<TItem>.Empty,
            ImmutableStack<TItem>.Empty,
            new HashSet<TItem>(),
            new SortedSet<TItem>(),
            ImmutableHashSet<TItem>.Empty,
            ImmutableSortedSet<TItem>.Empty,
            FrozenSet<TItem>.Empty,
        ];
    }
}
