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

    public Value this[string key] => Find(key) is >= 0 and var slot ? _values[slot] : default;

    public void Set(string key, Value value)
    {
        if (Find(key) is >= 0 and var slot)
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
        var (keys, values) = (source.Container.Layout.Keys, source.Container.Items);
        for (var i = 0; i < keys.Length; i++)
            Set(keys[i], values[i]);
    }

    /// <summary>Makes the object. The builder must not be used afterwards.</summary>
    public Value Build()
    {
        if (_values.Exists(static value => value.IsMissing) || (_original.IsObject && _original.Count != _keys.Count))
            return BuildChangedKeys();
        if (_original.IsObject)
            return Sharing.Reuse(_original, Container.ObjectOf(_original.Container.Layout, [.. _values]));
        return Container.ObjectOf(LayoutCache.Of(CollectionsMarshal.AsSpan(_keys), _slots), [.. _values]);
    }

    private Value BuildChangedKeys()
    {
        var known = _original.IsObject ? _original.Container.Layout.Spellings : [];
        var kept = new List<int>(_keys.Count);
        var escaped = false;
        for (var i = 0; i < _keys.Count; i++)
        {
            if (_values[i].IsMissing)
                continue;
            kept.Add(i);
            escaped |= i < known.Length && known[i].Contains((byte)'\\');
        }

        string[] keys = [.. kept.Select(i => _keys[i])];
        var layout = escaped
            ? new KeyLayout(keys, [.. kept.Select(i => i < known.Length ? known[i] : JsonEscapes.Quote(_keys[i]))])
            : LayoutCache.Of(keys);
        return Sharing.Reuse(_original, Container.ObjectOf(layout, [.. kept.Select(i => _values[i])]));
    }

    private int Find(string key)
    {
        if (_slots is null && _keys.Count > 2 * KeyLayout.ShortList)
            _slots = KeyLayout.SlotsOf(CollectionsMarshal.AsSpan(_keys));
        return _slots?.GetValueOrDefault(key, -1) ?? _keys.IndexOf(key);
    }
}
