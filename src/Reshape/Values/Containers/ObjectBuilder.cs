using System.Runtime.InteropServices;
using Reshape.Values.Json;

namespace Reshape.Values;

/// <summary>
/// Gathers the keys of an object. A key keeps its first place and its last value, and setting missing removes it.
/// </summary>
internal sealed class ObjectBuilder
{
    private readonly Value _original;
    private readonly List<string> _keys = [];

    // A removed key stays in both lists, with a missing value, until the object is built.
    private readonly List<Value> _values = [];
    private Dictionary<string, int>? _slots;

    public ObjectBuilder() { }

    /// <summary>
    /// Starts from an object. <see cref="Build"/> gives that very object back if nothing changes, and keeps the
    /// spelling of its keys.
    /// </summary>
    public ObjectBuilder(Value original)
    {
        _original = original;
        _keys.AddRange(original.Container.Layout.Keys);
        _values.AddRange(original.Items);
    }

    public Value this[string key]
    {
        get
        {
            var slot = Find(key);
            return slot >= 0 ? _values[slot] : default;
        }
    }

    public void Set(string key, Value value)
    {
        var slot = Find(key);
        if (slot >= 0)
        {
            _values[slot] = value;
        }
        else if (!value.IsMissing)
        {
            _slots?.Add(key, _keys.Count);
            _keys.Add(key);
            _values.Add(value);
        }
    }

    /// <summary>Sets every key of an object.</summary>
    public void SetAll(Value source)
    {
        var keys = source.Container.Layout.Keys;
        var values = source.Container.Items;
        for (var i = 0; i < keys.Length; i++)
            Set(keys[i], values[i]);
    }

    /// <summary>Makes the object. The builder must not be used afterwards.</summary>
    public Value Build()
    {
        var hasRemovedKeys = _values.Exists(static value => value.IsMissing);
        var hasAddedKeys = _original.IsObject && _original.Count != _keys.Count;
        if (hasRemovedKeys || hasAddedKeys)
            return BuildChangedKeys();
        if (_original.IsObject)
            return Sharing.Reuse(_original, Container.ObjectOf(_original.Container.Layout, [.. _values]));
        return Container.ObjectOf(LayoutCache.Of(CollectionsMarshal.AsSpan(_keys), _slots), [.. _values]);
    }

    private Value BuildChangedKeys()
    {
        var originalSpellings = _original.IsObject ? _original.Container.Layout.Spellings : [];
        var keptSlots = new List<int>(_keys.Count);
        var hasEscapedKey = false;
        for (var i = 0; i < _keys.Count; i++)
        {
            if (_values[i].IsMissing)
                continue;
            keptSlots.Add(i);
            hasEscapedKey |= i < originalSpellings.Length && originalSpellings[i].Contains((byte)'\\');
        }

        string[] keys = [.. keptSlots.Select(i => _keys[i])];
        // A shared layout spells each key in the usual way, so keys that were parsed with escapes need their own.
        var layout = hasEscapedKey ? new KeyLayout(keys, [.. keptSlots.Select(SpellingAt)]) : LayoutCache.Of(keys);
        return Sharing.Reuse(_original, Container.ObjectOf(layout, [.. keptSlots.Select(i => _values[i])]));

        byte[] SpellingAt(int slot) =>
            slot < originalSpellings.Length ? originalSpellings[slot] : JsonEscapes.Quote(_keys[slot]);
    }

    private int Find(string key)
    {
        if (_slots is null && _keys.Count > 2 * KeyLayout.ShortList)
            _slots = KeyLayout.SlotsOf(CollectionsMarshal.AsSpan(_keys));
        return _slots?.GetValueOrDefault(key, -1) ?? _keys.IndexOf(key);
    }
}
