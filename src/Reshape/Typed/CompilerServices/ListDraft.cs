using System.Collections.Immutable;
using System.ComponentModel;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Reshape.Typed.CompilerServices;

/// <summary>
/// For generated code: a list or set being edited. Reads see the original, and the first write makes the one copy.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public struct ListDraft<TList, TItem> : IDraft<ListDraft<TList, TItem>, TList, TItem>
{
    private readonly IEnumerable<TItem> _source;
    private readonly IReadOnlyList<TItem> _items;
    private IList<TItem>? _copy;
    private List<int>? _removed;

    /// <summary>Starts from a collection. Null and a default immutable array are empty.</summary>
    public ListDraft(TList list)
    {
        if (IsImmutableArray)
        {
            // An immutable array is edited as the array inside it, which saves boxing it.
            _source = ImmutableCollectionsMarshal.AsArray(Unsafe.As<TList, ImmutableArray<TItem>>(ref list)) ?? [];
        }
        else
        {
            _source = (IEnumerable<TItem>?)list ?? ListCopies<TItem>.Empty<TList>();
        }
        _items = _source as IReadOnlyList<TItem> ?? _source.ToArray();
    }

    /// <summary>The number of original items.</summary>
    public readonly int Count => _items.Count;

    /// <summary>Whether anything was written.</summary>
    public readonly bool Changed => _copy is not null || _removed is not null;

    // ImmutableArray is the only struct among the lists, and this test costs nothing once compiled.
    private static bool IsImmutableArray => typeof(TList).IsValueType && typeof(TList) == typeof(ImmutableArray<TItem>);

    /// <summary>An original item.</summary>
    public readonly TItem this[int index] => _items[index];

    static ListDraft<TList, TItem> IDraft<ListDraft<TList, TItem>, TList, TItem>.Open(TList collection) =>
        new(collection);

    /// <summary>An index, as a step of a path.</summary>
    public readonly string StepTo(int index) => Fault.Step(index);

    /// <summary>Replaces an item, or appends one at <see cref="Count"/>.</summary>
    public void SetAt(int index, TItem item)
    {
        _copy ??= ListCopies<TItem>.Thaw(_source, _items, grow: index == Count);
        if (index == _copy.Count)
            _copy.Add(item);
        else
            _copy[index] = item;
    }

    /// <summary>Removes an item. Indexes stay those of the original, and must come in rising order.</summary>
    public void RemoveAt(int index)
    {
        _removed ??= [];
        _removed.Add(index);
    }

    /// <summary>
    /// Makes the new collection, of the same kind as the original. It fails if that kind is a set with unknown rules.
    /// </summary>
    public readonly bool TryBuild(out TList result)
    {
        var items = _copy ?? ListCopies<TItem>.Thaw(_source, _items, grow: false);
        if (_removed is not null)
            items = ListCopies<TItem>.Without(items, _removed);
        if (IsImmutableArray)
        {
            var array = ImmutableCollectionsMarshal.AsImmutableArray((TItem[])items);
            result = Unsafe.As<ImmutableArray<TItem>, TList>(ref array);
            return true;
        }

        if (ListCopies<TItem>.Freeze(_source, items) is TList built)
        {
            result = built;
            return true;
        }

        result = default!;
        return false;
    }
}
