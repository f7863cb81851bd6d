using Reshape.Values;

namespace Reshape.Verbs.JsonSchemas;

/// <summary>
/// Writes a JSON Schema that every value added to it passes: types, and the keys that were always there. It holds a
/// bounded tree of places, and no values.
/// </summary>
internal sealed class SchemaInference
{
    // An object with more distinct keys than this is a map of ids, and its values share one subschema.
    private const int MostKeys = 256;

    // Past these, a new place gets a type and nothing more.
    private const int MostPlaces = 20_000;
    private const int MostDepth = 100;

    private readonly Seen _root = new(looksInside: true);
    private int _places;

    /// <summary>
    /// Notes a document or a record. In a row of a table, a blank cell does not count as being there.
    /// </summary>
    public void Add(Value value, bool isRow) => Note(_root, value, depth: 0, isRow);

    /// <summary>Notes a document that is an array, of which these are some items.</summary>
    public void AddItems(params ReadOnlySpan<Value> items) => Add(Value.Array(items), isRow: false);

    public Value Build() => Write(_root, dialect: "https://json-schema.org/draft/2020-12/schema");

    private static Value Write(Seen? seen, Value dialect = default)
    {
        if (seen is null)
            return Value.Missing;
        Value[] types = [.. KindNames.Covering(seen.Kinds).Select(type => (Value)type.Name)];
        Value[] required = [.. seen.Keys.Where(key => key.Value.Count == seen.Objects).Select(key => (Value)key.Key)];
        var properties = new ObjectBuilder();
        foreach (var (key, child) in seen.Keys)
            properties.Set(key, Write(child));
        return Value.Object(
            ("$schema", dialect),
            ("type", types is [var only] ? only : UnlessEmpty([.. types])),
            ("properties", UnlessEmpty(properties.Build())),
            ("required", UnlessEmpty([.. required])),
            ("additionalProperties", Write(seen.AnyKey)),
            ("items", Write(seen.Items))
        );
    }

    private static Value UnlessEmpty(Value container) => container.Count == 0 ? Value.Missing : container;

    private Seen? Merge(Seen? into, Seen? from)
    {
        if (into is null || from is null)
            return into ?? from;
        // Nothing is known of what lay inside a place that was not looked into, so that place is the one to keep.
        if (!from.LooksInside)
            (into, from) = (from, into);
        _places--;
        into.Kinds |= from.Kinds;
        into.Count += from.Count;
        into.Objects += from.Objects;
        if (!into.LooksInside)
            return into;
        into.Items = Merge(into.Items, from.Items);
        into.AnyKey = Merge(into.AnyKey, from.AnyKey);
        foreach (var (key, child) in from.Keys)
            into.Keys[key] = Merge(into.Keys.GetValueOrDefault(key), child)!;
        if (into.AnyKey is not null || into.Keys.Count > MostKeys)
            MakeMap(into);
        return into;
    }

    private void MakeMap(Seen seen)
    {
        foreach (var child in seen.Keys.Values)
            seen.AnyKey = Merge(seen.AnyKey, child);
        seen.Keys.Clear();
    }

    private void Note(Seen seen, Value value, int depth, bool isRow)
    {
        seen.Kinds |= KindNames.Of(value);
        if (!isRow || !CellTypes.IsBlank(value))
            seen.Count++;
        if (value.IsObject)
            seen.Objects++;
        if (!value.IsContainer || !seen.LooksInside)
            return;
        var children = value.Container.Peek(out var layout);
        if (layout?.Keys.Length > MostKeys)
        {
            MakeMap(seen);
            seen.AnyKey ??= NewPlace(depth);
        }
        for (var slot = 0; slot < children.Length; slot++)
        {
            var child = layout is null ? seen.Items ??= NewPlace(depth) : PlaceOf(seen, layout.Keys[slot], depth);
            Note(child, children[slot], depth + 1, isRow);
        }
    }

    private Seen PlaceOf(Seen parent, string key, int depth)
    {
        if (parent.Keys.TryGetValue(key, out var known))
            return known;
        if (parent.Keys.Count == MostKeys)
            MakeMap(parent);
        return parent.AnyKey ?? (parent.Keys[key] = NewPlace(depth));
    }

    private Seen NewPlace(int depth) => new(looksInside: _places++ < MostPlaces && depth < MostDepth);

    /// <summary>What has been seen at one place.</summary>
    private sealed class Seen(bool looksInside)
    {
        public readonly OrderedDictionary<string, Seen> Keys = [];
        public Kinds Kinds;
        public long Count;
        public long Objects;
        public Seen? Items;

        /// <summary>Stands for all the keys, once the object is known to be a map of ids.</summary>
        public Seen? AnyKey;

        public bool LooksInside => looksInside;
    }
}
