using System.ComponentModel;

namespace Reshape.Typed.CompilerServices;

/// <summary>For generated code: which of the matching items a step takes.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public enum Pick
{
    /// <summary>All of them.</summary>
    Each,

    /// <summary>The first; a write needs one.</summary>
    First,

    /// <summary>The first, if there is one.</summary>
    FirstOrDefault,

    /// <summary>The last; a write needs one.</summary>
    Last,

    /// <summary>The last, if there is one.</summary>
    LastOrDefault,
}

/// <summary>For generated code: the steps that a lens is joined from.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Steps
{
    /// <summary>
    /// A member. <paramref name="copy"/> gives null for a runtime type that it cannot copy, and
    /// <paramref name="create"/> makes a missing parent.
    /// </summary>
    public static Lens<T, TValue> Member<T, TValue>(
        string name,
        Func<T, TValue> get,
        Func<T, TValue, T> copy,
        Func<T>? create,
        bool nullable
    ) => new MemberLens<T, TValue>(name, get, copy, create, nullable);

    /// <summary>A path of members, with shortcuts for a source that <paramref name="reaches"/> its end.</summary>
    public static Lens<T, TValue> Direct<T, TValue>(
        Lens<T, TValue> steps,
        Func<T, bool> reaches,
        Func<T, TValue> get,
        Func<T, TValue, T> copy
    ) => new DirectLens<T, TValue>(steps, reaches, get, copy);

    /// <summary>An item of a list.</summary>
    public static Lens<TList, TItem> Index<TList, TItem>(int index) =>
        new IndexLens<TList, TItem>(index, fromEnd: false);

    /// <summary>An item of a list, counted from either end.</summary>
    public static Lens<TList, TItem> Index<TList, TItem>(Index index) =>
        new IndexLens<TList, TItem>(index.Value, index.IsFromEnd);

    /// <summary>The value of a key.</summary>
    public static Lens<TMap, TValue> Key<TMap, TKey, TValue>(TKey key)
        where TKey : notnull => new KeyLens<TMap, TKey, TValue>(key ?? throw new ArgumentNullException(nameof(key)));

    /// <summary>The items of a list or set that pass a test, if there is one.</summary>
    public static Lens<TList, TItem> Items<TList, TItem>(Pick pick, Func<TItem, bool>? test) =>
        new ScanLens<ListDraft<TList, TItem>, TList, TItem>(pick, test);

    /// <summary>The entries of a dictionary that pass a test, if there is one.</summary>
    public static Lens<TMap, KeyValuePair<TKey, TValue>> Entries<TMap, TKey, TValue>(
        Pick pick,
        Func<KeyValuePair<TKey, TValue>, bool>? test
    )
        where TKey : notnull =>
        new ScanLens<MapDraft<TMap, TKey, TValue>, TMap, KeyValuePair<TKey, TValue>>(pick, test);

    /// <summary>The value of an entry.</summary>
    public static Lens<KeyValuePair<TKey, TValue>, TValue> EntryValue<TKey, TValue>() => new EntryLens<TKey, TValue>();

    /// <summary>The struct in a nullable.</summary>
    public static Lens<T?, T> Unwrap<T>()
        where T : struct => new NullableLens<T>();

    /// <summary>A value as a derived type, or as itself.</summary>
    public static Lens<T, TDerived> Cast<T, TDerived>()
        where TDerived : T => new CastLens<T, TDerived>();

    /// <summary>A path that is made anew for each source.</summary>
    public static Lens<T, TValue> Late<T, TValue>(Func<T, Lens<T, TValue>> make, bool mayReachNothing) =>
        new LateLens<T, TValue>(make, mayReachNothing);

    /// <summary>An index or key step that is made each time it is reached.</summary>
    public static Lens<T, TValue> Lazy<T, TValue>(Func<Lens<T, TValue>> make) => new LazyLens<T, TValue>(make);
}
