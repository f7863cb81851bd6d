using System.Globalization;
using System.Text;
using Reshape.Paths;
using Reshape.Values;

namespace Reshape.Verbs;

/// <summary>
/// Nested data to and from one object whose keys are paths: <c>{a: {b: [1]}}</c> is <c>{"a.b[0]": 1}</c>. Nothing is
/// lost either way. Without brackets it is <c>{"a.b.0": 1}</c>, and keys that count from 0 with no gap are an array.
/// </summary>
internal static class FlatKeys
{
    public static void CheckSeparator(string separator)
    {
        if (separator.Length == 0 || separator.AsSpan().ContainsAny('[', ']'))
            throw new ReshapeDataException("a separator cannot be empty or hold a square bracket");
    }

    public static Value Flatten(Value container, string separator, bool brackets = true)
    {
        if (container.IsObject && container.Count == 0)
            return container;
        var flat = new ObjectBuilder();
        long totalKeyLength = 0;
        Flatten(container, new StringBuilder(), separator, brackets, flat, ref totalKeyLength);
        return Sharing.Reuse(container, flat.Build());
    }

    public static Value Expand(Value flat, string separator, bool brackets = true)
    {
        var root = new Branch("");
        long padding = 0;
        foreach (var (key, value) in flat.Entries)
        {
            var steps = Parse(key, separator);
            if (steps.Length > Limits.Current.MaxDepth)
                throw Limits.TooDeep();
            var branch = root;
            foreach (var step in steps)
                branch = branch.Child(step, key);
            branch.Fill(value, key);
        }

        return flat.Count == 0 ? flat : Sharing.Reuse(flat, root.Build(brackets, ref padding));
    }

    private static void Flatten(
        Value value,
        StringBuilder path,
        string separator,
        bool brackets,
        ObjectBuilder flat,
        ref long totalKeyLength
    )
    {
        // A scalar or an empty container is a leaf.
        if (value.Count == 0)
        {
            totalKeyLength += path.Length;
            Limits.CheckSize(totalKeyLength);
            flat.Set(path.ToString(), value);
            return;
        }

        StackGuard.Check();
        var length = path.Length;
        var wouldReadAsArray = !brackets && value.IsObject && CountFromZero(value.Container.Layout.Keys);
        for (var i = 0; i < value.Count; i++)
        {
            var child = value.Container.Child(i);
            var part = new Slot(i).PartIn(value.Container);
            if (wouldReadAsArray)
                path.Append('[').Append(PathText.Quote(part.Key!)).Append(']');
            else
                PathText.Append(path, brackets ? part : part.Key ?? IndexText(i), separator);
            Flatten(child, path, separator, brackets, flat, ref totalKeyLength);
            path.Length = length;
        }
    }

    private static string IndexText(int index) => index.ToString(CultureInfo.InvariantCulture);

    /// <summary>Whether distinct keys are 0, 1, 2 and so on, in any order.</summary>
    private static bool CountFromZero(string[] keys) =>
        keys.Contains("0") && keys.ToHashSet().SetEquals(Enumerable.Range(0, keys.Length).Select(IndexText));

    private static Step[] Parse(string key, string separator)
    {
        try
        {
            return PathParser.ParseLiteral(key, separator).Steps;
        }
        catch (ReshapeSyntaxException error)
        {
            throw new ReshapeDataException(
                $"expandKeys cannot read the key {PathText.Quote(key)}: {error.Reason}",
                error
            )
            {
                Hint = error.Hint,
            };
        }
    }

    /// <summary>
    /// A place in the nested value that is being built. The first flat key that uses it makes it a leaf, an object or
    /// an array, and a later key that needs another kind is an error that names both.
    /// </summary>
    private sealed class Branch(string firstKey)
    {
        // At most one of these is set.
        private Value _leaf;
        private OrderedDictionary<string, Branch>? _keys;
        private Dictionary<int, Branch>? _items;

        // A quoted key, as in a["0"], is never an index.
        private bool _hasNamedKey;

        private bool IsUnused => _keys is null && _items is null && _leaf.IsMissing;

        public Branch Child(Step step, string flatKey)
        {
            if (IsUnused)
                firstKey = flatKey;
            _hasNamedKey |= step is KeyStep;
            return step switch
            {
                IndexStep { IsBare: false } index => Item(index.Index, flatKey),
                IndexStep digits => Member(digits.Key, flatKey),
                _ => Member(((KeyStep)step).Key, flatKey),
            };
        }

        public void Fill(Value value, string flatKey)
        {
            if (!IsUnused)
                throw Clash(flatKey);
            _leaf = value;
        }

        /// <summary>
        /// Makes the value. <paramref name="padding"/> counts the nulls that fill gaps, in all arrays together.
        /// </summary>
        public Value Build(bool brackets, ref long padding)
        {
            if (!_leaf.IsMissing)
                return _leaf;
            StackGuard.Check();
            if (_keys is null)
                return BuildArray(_items!, brackets, ref padding);
            if (brackets || _hasNamedKey || !CountFromZero([.. _keys.Keys]))
                return BuildObject(_keys, brackets, ref padding);
            var items = Enumerable.Range(0, _keys.Count).ToDictionary(i => i, i => _keys[IndexText(i)]);
            return BuildArray(items, brackets, ref padding);
        }

        private static Value BuildArray(Dictionary<int, Branch> items, bool brackets, ref long padding)
        {
            var length = items.Keys.Max() + 1L;
            padding += length - items.Count;
            Limits.CheckPadding(padding);
            var values = new Value[length];
            for (var i = 0; i < values.Length; i++)
                values[i] = items.TryGetValue(i, out var item) ? item.Build(brackets, ref padding) : Value.Null;
            return Container.ArrayOf(values);
        }

        private static Value BuildObject(OrderedDictionary<string, Branch> keys, bool brackets, ref long padding)
        {
            var values = new Value[keys.Count];
            for (var i = 0; i < values.Length; i++)
                values[i] = keys.GetAt(i).Value.Build(brackets, ref padding);
            return Container.ObjectOf(LayoutCache.Of([.. keys.Keys]), values);
        }

        private Branch Item(int index, string flatKey)
        {
            if (index < 0)
                throw new ReshapeDataException(
                    $"expandKeys cannot place the negative index in {PathText.Quote(flatKey)}"
                );
            if (_items is null && !IsUnused)
                throw Clash(flatKey);
            _items ??= [];
            if (!_items.TryGetValue(index, out var item))
            {
                item = new Branch(flatKey);
                _items[index] = item;
            }

            return item;
        }

        private Branch Member(string name, string flatKey)
        {
            if (_keys is null && !IsUnused)
                throw Clash(flatKey);
            _keys ??= [];
            if (!_keys.TryGetValue(name, out var member))
            {
                member = new Branch(flatKey);
                _keys[name] = member;
            }

            return member;
        }

        private ReshapeDataException Clash(string flatKey) =>
            new($"the keys {PathText.Quote(firstKey)} and {PathText.Quote(flatKey)} contradict each other");
    }
}
