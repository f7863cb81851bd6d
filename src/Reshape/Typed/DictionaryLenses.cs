using System.Collections.Immutable;
using Reshape.Typed.CompilerServices;

namespace Reshape.Typed;

// Lens is invariant, so each kind of dictionary needs its own overloads. Annotations are off, so they fit a
// nullable dictionary too.
#nullable disable annotations

/// <summary>
/// Run-time steps from a lens on a dictionary to its values. They take ordinary closures. A null dictionary has no
/// keys.
/// </summary>
public static class DictionaryLenses
{
    /// <summary>Goes on to the value of one key. Setting it adds the key if it is absent.</summary>
    /// <param name="lens">The way to the dictionary.</param>
    /// <param name="key">The key, as the dictionary's own comparer sees it.</param>
    public static Lens<T, TValue> At<T, TKey, TValue>(this Lens<T, Dictionary<TKey, TValue>> lens, TKey key) =>
        lens.Then(Steps.Key<Dictionary<TKey, TValue>, TKey, TValue>(key));

    /// <inheritdoc cref="At{T, TKey, TValue}(Lens{T, Dictionary{TKey, TValue}}, TKey)"/>
    public static Lens<T, TValue> At<T, TKey, TValue>(this Lens<T, IReadOnlyDictionary<TKey, TValue>> lens, TKey key) =>
        lens.Then(Steps.Key<IReadOnlyDictionary<TKey, TValue>, TKey, TValue>(key));

    /// <inheritdoc cref="At{T, TKey, TValue}(Lens{T, Dictionary{TKey, TValue}}, TKey)"/>
    public static Lens<T, TValue> At<T, TKey, TValue>(this Lens<T, ImmutableDictionary<TKey, TValue>> lens, TKey key) =>
        lens.Then(Steps.Key<ImmutableDictionary<TKey, TValue>, TKey, TValue>(key));

    /// <summary>Goes on to every value.</summary>
    /// <param name="lens">The way to the dictionary.</param>
    public static Lens<T, TValue> Each<T, TKey, TValue>(this Lens<T, Dictionary<TKey, TValue>> lens) =>
        lens.Where(static (_, _) => true);

    /// <inheritdoc cref="Each{T, TKey, TValue}(Lens{T, Dictionary{TKey, TValue}})"/>
    public static Lens<T, TValue> Each<T, TKey, TValue>(this Lens<T, IReadOnlyDictionary<TKey, TValue>> lens) =>
        lens.Where(static (_, _) => true);

    /// <inheritdoc cref="Each{T, TKey, TValue}(Lens{T, Dictionary{TKey, TValue}})"/>
    public static Lens<T, TValue> Each<T, TKey, TValue>(this Lens<T, ImmutableDictionary<TKey, TValue>> lens) =>
        lens.Where(static (_, _) => true);

    /// <summary>Goes on to the value of every entry that passes a test.</summary>
    /// <param name="lens">The way to the dictionary.</param>
    /// <param name="test">Says, from its key and value, whether to take an entry.</param>
    public static Lens<T, TValue> Where<T, TKey, TValue>(
        this Lens<T, Dictionary<TKey, TValue>> lens,
        Func<TKey, TValue, bool> test
    ) => Matching(lens, test);

    /// <inheritdoc cref="Where{T, TKey, TValue}(Lens{T, Dictionary{TKey, TValue}}, Func{TKey, TValue, bool})"/>
    public static Lens<T, TValue> Where<T, TKey, TValue>(
        this Lens<T, IReadOnlyDictionary<TKey, TValue>> lens,
        Func<TKey, TValue, bool> test
    ) => Matching(lens, test);

    /// <inheritdoc cref="Where{T, TKey, TValue}(Lens{T, Dictionary{TKey, TValue}}, Func{TKey, TValue, bool})"/>
    public static Lens<T, TValue> Where<T, TKey, TValue>(
        this Lens<T, ImmutableDictionary<TKey, TValue>> lens,
        Func<TKey, TValue, bool> test
    ) => Matching(lens, test);

    private static Lens<T, TValue> Matching<T, TMap, TKey, TValue>(Lens<T, TMap> lens, Func<TKey, TValue, bool> test)
    {
        ArgumentNullException.ThrowIfNull(test);
        return lens.Then(Steps.Entries<TMap, TKey, TValue>(Pick.Each, entry => test(entry.Key, entry.Value)))
            .Then(Steps.EntryValue<TKey, TValue>());
    }
}
