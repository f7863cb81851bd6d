using System.Collections;
using System.Collections.Immutable;

namespace Reshape.Objects;

/// <summary>
/// Reads and writes the kinds of dictionary: ordinary ones, immutable ones, and <c>ExpandoObject</c>.
/// </summary>
internal static class DictionaryKinds
{
    private static readonly InterfaceMethod With = new(typeof(IImmutableDictionary<,>).GetMethod("SetItem"));
    private static readonly InterfaceMethod Without = new(typeof(IImmutableDictionary<,>).GetMethod("Remove"));
    private static readonly InterfaceMethod Clear = new(typeof(IImmutableDictionary<,>).GetMethod("Clear"));

    public static bool CanOpen(object dictionary) => dictionary is IDictionary or IDictionary<string, object?>;

    public static bool IsReadOnly(object dictionary) =>
        dictionary is IDictionary { IsReadOnly: true } or IDictionary<string, object?> { IsReadOnly: true };

    public static IEnumerable<(object Key, object? Value)> EntriesOf(object dictionary)
    {
        if (dictionary is IDictionary<string, object?> named)
        {
            foreach (var (key, value) in named)
                yield return (key, value);
            yield break;
        }

        foreach (DictionaryEntry entry in (IDictionary)dictionary)
            yield return (entry.Key, entry.Value);
    }

    public static bool TryGet(object dictionary, object key, out object? value)
    {
        if (dictionary is IDictionary<string, object?> named)
            return named.TryGetValue((string)key, out value);
        var entries = (IDictionary)dictionary;
        var isThere = entries.Contains(key);
        value = isThere ? entries[key] : null;
        return isThere;
    }

    /// <summary>An empty dictionary that compares keys as the one that it replaces, if there is one.</summary>
    public static object? Empty(Contract contract, object? like) =>
        like is not null && Clear.IsOn(like.GetType()) ? Clear.Call(like) : EmptyCollections.Of(contract, like);

    /// <summary>
    /// A dictionary with the same entries, which can be given to Set and Remove with no harm to this.
    /// </summary>
    public static object CopyOf(object dictionary, Contract contract)
    {
        if (With.IsOn(dictionary.GetType()))
            return dictionary;
        var copy = EmptyCollections.Of(contract, like: dictionary);
        if (copy is null || !CanOpen(copy))
            throw new ReshapeDataException($"the entries of {contract} cannot be changed");
        foreach (var (key, value) in EntriesOf(dictionary))
            copy = Set(copy, key, value);
        return copy;
    }

    /// <summary>Gives the dictionary, or a new one if it is immutable.</summary>
    public static object Set(object dictionary, object key, object? value)
    {
        // SetItem would keep the old value if the two compare equal, as entities with one id do.
        if (IsReadOnly(dictionary))
            return With.Call(Without.Call(dictionary, key)!, key, value)!;
        if (dictionary is IDictionary<string, object?> named)
            named[(string)key] = value;
        else
            ((IDictionary)dictionary)[key] = value;
        return dictionary;
    }

    /// <inheritdoc cref="Set"/>
    public static object Remove(object dictionary, object key)
    {
        if (IsReadOnly(dictionary))
            return Without.Call(dictionary, key)!;
        if (dictionary is IDictionary<string, object?> named)
            named.Remove((string)key);
        else
            ((IDictionary)dictionary).Remove(key);
        return dictionary;
    }
}
