using System.ComponentModel;

namespace Reshape.Typed.CompilerServices;

/// <summary>
/// For generated code: keeps a set or a keyed collection in order while its items are changed in place. It files an
/// item by a hash or a key, which a write may change.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class Refiling<TItem>
{
    private readonly Stack<Action> _undo = [];

    /// <summary>Notes a write to an item, by what takes it back.</summary>
    public void Note(Action undo) => _undo.Push(undo);

    /// <summary>Files the items again. If that would lose one, it takes the writes back and throws.</summary>
    public void Finish(IEnumerable<TItem>? collection, string path)
    {
        var filesItems = collection is ISet<TItem> || KeyedCollections.Include(collection);
        if (_undo.Count == 0 || !filesItems)
        {
            _undo.Clear();
            return;
        }

        var filed = (ICollection<TItem>)collection!;
        var items = filed.ToList();
        var isFiled = TryFile(filed, items);
        while (_undo.TryPop(out var undo))
        {
            if (!isFiled)
                undo();
        }

        if (isFiled)
            return;
        TryFile(filed, items);
        throw Fault.At(
            path,
            "the collection would lose an item whose hash or key changes",
            "use With, or replace the item"
        );
    }

    /// <summary>Says whether the collection now has all the items, and can find them.</summary>
    private static bool TryFile(ICollection<TItem> filed, List<TItem> items)
    {
        if (filed.IsReadOnly)
            return items.TrueForAll(filed.Contains);

        // A set that is in order is left alone, since the caller may be going through it.
        if (filed is HashSet<TItem> set && items.TrueForAll(item => Finds(set, item)))
            return true;
        filed.Clear();
        try
        {
            items.ForEach(filed.Add);
        }
        catch (ArgumentException)
        {
            // A keyed collection refuses a key that it has.
            return false;
        }

        return filed.Count == items.Count;
    }

    private static bool Finds(HashSet<TItem> set, TItem item) =>
        set.TryGetValue(item, out var found) && ReferenceEquals(found, item);
}
