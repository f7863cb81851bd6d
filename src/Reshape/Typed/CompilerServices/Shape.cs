using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace Reshape.Typed.CompilerServices;

/// <summary>
/// For generated code: makes shapes. Inner shapes are given as functions, because a type may contain itself.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Shape
{
    private const int MaxDepth = 1000;

    /// <summary>A value that is compared by its own equality, and shared by a clone.</summary>
    public static Shape<T> Own<T>() => new OwnShape<T>();

    /// <summary>A nullable struct.</summary>
    public static Shape<T?> Nullable<T>(Func<Shape<T>> value)
        where T : struct => new NullableShape<T>(value);

    /// <summary>A list, or a set if its items have no order.</summary>
    public static Shape<TList> List<TList, TItem>(Func<Shape<TItem>> item, bool ordered) =>
        new CollectionShape<ListDraft<TList, TItem>, TList, TItem>(item, ordered);

    /// <summary>A dictionary.</summary>
    public static Shape<TMap> Map<TMap, TKey, TValue>(Func<Shape<TValue>> value)
        where TKey : notnull
    {
        var entry = new EntryShape<TKey, TValue>(value);
        return new CollectionShape<MapDraft<TMap, TKey, TValue>, TMap, KeyValuePair<TKey, TValue>>(
            () => entry,
            ordered: false
        );
    }

    /// <summary>Gives the depth of the next level, or throws before the stack can overflow.</summary>
    internal static int Deeper(int depth)
    {
        if (depth < MaxDepth && RuntimeHelpers.TryEnsureSufficientExecutionStack())
            return depth + 1;
        throw new ReshapeDataException("the data is nested too deeply")
        {
            Hint = "the limit is 1,000 levels; a cycle always passes it",
        };
    }
}

/// <summary>For generated code: how to compare and clone a type all the way down.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class Shape<T> : IEqualityComparer<T>
{
    private protected Shape() { }

    /// <inheritdoc/>
    public bool Equals(T? x, T? y) => Same(x, y, depth: 0);

    /// <inheritdoc/>
    public int GetHashCode(T obj) => Hash(obj, depth: 0);

    /// <summary>Gives a deep copy.</summary>
    public T Clone(T value) => Copy(value, depth: 0);

    internal bool Same(T? x, T? y, int depth)
    {
        if (x is null || y is null)
            return x is null && y is null;

        // The test for a struct comes first, because ReferenceEquals would box it.
        if (!typeof(T).IsValueType && ReferenceEquals(x, y))
            return true;
        return SameContent(x, y, depth);
    }

    internal int Hash(T? value, int depth) => value is null ? 0 : HashContent(value, depth);

    internal T Copy(T value, int depth) => value is null ? value : CopyContent(value, depth);

    private protected abstract bool SameContent(T x, T y, int depth);

    private protected abstract int HashContent(T value, int depth);

    private protected abstract T CopyContent(T value, int depth);
}
