using System.ComponentModel;

namespace Reshape.Typed.CompilerServices;

/// <summary>
/// For generated code: a dictionary being edited. Reads see the original, and the first write makes the one copy.
/// </summary>
/// <param name="map">The original. Null is empty.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public struct MapDraft<TMap, TKey, TValue>(TMap map)
    : IDraft<MapDraft<TMap, TKey, TValue>, TMap, KeyValuePair<TKey, TValue>>
    where TKey : notnull
{
    private readonly IEnumerable<KeyValuePair<TKey, TValue>> _source = (IEnumerable<KeyValuePair<TKey, TValue>>?)map
        ?? MapCopies<TKey, TValue>.Empty<TMap>();
    private KeyValuePair<TKey, TValue>[]? _entries;
    private IDictionary<TKey, TValue>? _copy;

    /// <summary>The number of original entries.</summary>
    public int Count => Entries.Length;

    /// <summary>Whether anything was written.</summary>
    public bool Changed { readonly get; private set; }

    private KeyValuePair<TKey, TValue>[] Entries => _entries ??= [.. _source];

    private IDictionary<TKey, TValue>? Copy => _copy ??= MapCopies<TKey, TValue>.Thaw(_source);

    /// <summary>An original entry, by its place in the dictionary's order.</summary>
    public KeyValuePair<TKey, TValue> this[int index] => Entries[index];

    static MapDraft<TMap, TKey, TValue> IDraft<MapDraft<TMap, TKey, TValue>, TMap, KeyValuePair<TKey, TValue>>.Open(
        TMap collection
    ) => new(collection);

    /// <summary>The key of an entry, as a step of a path.</summary>
    public string StepTo(int index) => Fault.Step(this[index].Key);

    /// <summary>Looks a key up in the original.</summary>
    public readonly bool TryGet(TKey key, out TValue value) =>
        _source is IReadOnlyDictionary<TKey, TValue> readOnly
            ? readOnly.TryGetValue(key, out value!)
            : ((IDictionary<TKey, TValue>)_source).TryGetValue(key, out value!);

    /// <summary>Replaces or adds the value of a key.</summary>
    public void Set(TKey key, TValue value)
    {
        Changed = true;
        if (Copy is { } copy)
            MapCopies<TKey, TValue>.Put(copy, key, value);
    }

    /// <summary>Removes a key.</summary>
    public void Remove(TKey key)
    {
        Changed = true;
        Copy?.Remove(key);
    }

    /// <summary>Replaces the value of an entry. Its key stays.</summary>
    public void SetAt(int index, KeyValuePair<TKey, TValue> item) => Set(this[index].Key, item.Value);

    /// <summary>Removes an entry. Indexes stay those of the original.</summary>
    public void RemoveAt(int index) => Remove(this[index].Key);

    /// <summary>
    /// Makes the new dictionary, of the same kind and with the same comparer. It fails if the kind is unknown.
    /// </summary>
    public bool TryBuild(out TMap result)
    {
        var copy = Copy;
        result = copy is null ? default! : (TMap)MapCopies<TKey, TValue>.Freeze(_source, copy);
        return copy is not null;
    }
}
