using System.Collections.Immutable;
using Reshape.Typed.CompilerServices;

namespace Reshape.Typed;

// Lens is invariant, so each kind of list needs its own overloads. Annotations are off, so they fit a nullable list
// too.
#nullable disable annotations

/// <summary>
/// Run-time steps from a lens on a list to its items. They take ordinary closures. A null list has no items.
/// </summary>
public static class ListLenses
{
    /// <summary>
    /// Goes on to one item; <c>^1</c> is the last. Writing at an index equal to the length appends, and further out is
    /// an error.
    /// </summary>
    /// <param name="lens">The way to the list.</param>
    /// <param name="index">The place of the item.</param>
    public static Lens<T, TItem> At<T, TItem>(this Lens<T, List<TItem>> lens, Index index) =>
        lens.Then(Steps.Index<List<TItem>, TItem>(index));

    /// <inheritdoc cref="At{T, TItem}(Lens{T, List{TItem}}, Index)"/>
    public static Lens<T, TItem> At<T, TItem>(this Lens<T, TItem[]> lens, Index index) =>
        lens.Then(Steps.Index<TItem[], TItem>(index));

    /// <inheritdoc cref="At{T, TItem}(Lens{T, List{TItem}}, Index)"/>
    public static Lens<T, TItem> At<T, TItem>(this Lens<T, IReadOnlyList<TItem>> lens, Index index) =>
        lens.Then(Steps.Index<IReadOnlyList<TItem>, TItem>(index));

    /// <inheritdoc cref="At{T, TItem}(Lens{T, List{TItem}}, Index)"/>
    public static Lens<T, TItem> At<T, TItem>(this Lens<T, ImmutableArray<TItem>> lens, Index index) =>
        lens.Then(Steps.Index<ImmutableArray<TItem>, TItem>(index));

    /// <inheritdoc cref="At{T, TItem}(Lens{T, List{TItem}}, Index)"/>
    public static Lens<T, TItem> At<T, TItem>(this Lens<T, ImmutableList<TItem>> lens, Index index) =>
        lens.Then(Steps.Index<ImmutableList<TItem>, TItem>(index));

    /// <summary>Goes on to every item.</summary>
    /// <param name="lens">The way to the list.</param>
    public static Lens<T, TItem> Each<T, TItem>(this Lens<T, List<TItem>> lens) =>
        lens.Then(Steps.Items<List<TItem>, TItem>(Pick.Each, test: null));

    /// <inheritdoc cref="Each{T, TItem}(Lens{T, List{TItem}})"/>
    public static Lens<T, TItem> Each<T, TItem>(this Lens<T, TItem[]> lens) =>
        lens.Then(Steps.Items<TItem[], TItem>(Pick.Each, test: null));

    /// <inheritdoc cref="Each{T, TItem}(Lens{T, List{TItem}})"/>
    public static Lens<T, TItem> Each<T, TItem>(this Lens<T, IReadOnlyList<TItem>> lens) =>
        lens.Then(Steps.Items<IReadOnlyList<TItem>, TItem>(Pick.Each, test: null));

    /// <inheritdoc cref="Each{T, TItem}(Lens{T, List{TItem}})"/>
    public static Lens<T, TItem> Each<T, TItem>(this Lens<T, ImmutableArray<TItem>> lens) =>
        lens.Then(Steps.Items<ImmutableArray<TItem>, TItem>(Pick.Each, test: null));

    /// <inheritdoc cref="Each{T, TItem}(Lens{T, List{TItem}})"/>
    public static Lens<T, TItem> Each<T, TItem>(this Lens<T, ImmutableList<TItem>> lens) =>
        lens.Then(Steps.Items<ImmutableList<TItem>, TItem>(Pick.Each, test: null));

    /// <summary>Goes on to every item that passes a test.</summary>
    /// <param name="lens">The way to the list.</param>
    /// <param name="test">Says whether to take an item.</param>
    public static Lens<T, TItem> Where<T, TItem>(this Lens<T, List<TItem>> lens, Func<TItem, bool> test) =>
        Matching(lens, Pick.Each, test);

    /// <inheritdoc cref="Where{T, TItem}(Lens{T, List{TItem}}, Func{TItem, bool})"/>
    public static Lens<T, TItem> Where<T, TItem>(this Lens<T, TItem[]> lens, Func<TItem, bool> test) =>
        Matching(lens, Pick.Each, test);

    /// <inheritdoc cref="Where{T, TItem}(Lens{T, List{TItem}}, Func{TItem, bool})"/>
    public static Lens<T, TItem> Where<T, TItem>(this Lens<T, IReadOnlyList<TItem>> lens, Func<TItem, bool> test) =>
        Matching(lens, Pick.Each, test);

    /// <inheritdoc cref="Where{T, TItem}(Lens{T, List{TItem}}, Func{TItem, bool})"/>
    public static Lens<T, TItem> Where<T, TItem>(this Lens<T, ImmutableArray<TItem>> lens, Func<TItem, bool> test) =>
        Matching(lens, Pick.Each, test);

    /// <inheritdoc cref="Where{T, TItem}(Lens{T, List{TItem}}, Func{TItem, bool})"/>
    public static Lens<T, TItem> Where<T, TItem>(this Lens<T, ImmutableList<TItem>> lens, Func<TItem, bool> test) =>
        Matching(lens, Pick.Each, test);

    /// <summary>Goes on to the first item that passes a test. If none does, an edit changes nothing.</summary>
    /// <param name="lens">The way to the list.</param>
    /// <param name="test">Says whether to take an item.</param>
    public static Lens<T, TItem> Find<T, TItem>(this Lens<T, List<TItem>> lens, Func<TItem, bool> test) =>
        Matching(lens, Pick.FirstOrDefault, test);

    /// <inheritdoc cref="Find{T, TItem}(Lens{T, List{TItem}}, Func{TItem, bool})"/>
    public static Lens<T, TItem> Find<T, TItem>(this Lens<T, TItem[]> lens, Func<TItem, bool> test) =>
        Matching(lens, Pick.FirstOrDefault, test);

    /// <inheritdoc cref="Find{T, TItem}(Lens{T, List{TItem}}, Func{TItem, bool})"/>
    public static Lens<T, TItem> Find<T, TItem>(this Lens<T, IReadOnlyList<TItem>> lens, Func<TItem, bool> test) =>
        Matching(lens, Pick.FirstOrDefault, test);

    /// <inheritdoc cref="Find{T, TItem}(Lens{T, List{TItem}}, Func{TItem, bool})"/>
    public static Lens<T, TItem> Find<T, TItem>(this Lens<T, ImmutableArray<TItem>> lens, Func<TItem, bool> test) =>
        Matching(lens, Pick.FirstOrDefault, test);

    /// <inheritdoc cref="Find{T, TItem}(Lens{T, List{TItem}}, Func{TItem, bool})"/>
    public static Lens<T, TItem> Find<T, TItem>(this Lens<T, ImmutableList<TItem>> lens, Func<TItem, bool> test) =>
        Matching(lens, Pick.FirstOrDefault, test);

    private static Lens<T, TItem> Matching<T, TList, TItem>(Lens<T, TList> lens, Pick pick, Func<TItem, bool> test)
    {
        ArgumentNullException.ThrowIfNull(test);
        return lens.Then(Steps.Items<TList, TItem>(pick, test));
    }
}
