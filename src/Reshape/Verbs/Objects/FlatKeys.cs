using System.Text;
using Reshape.Paths;
using Reshape.Values;

namespace Reshape.Verbs;

/// <summary>Nested data to and from one object whose keys are paths. Nothing is lost either way.</summary>
internal static class FlatKeys
{
    public static void CheckSeparator(string separator)
    {
        if (separator.Length == 0 || separator.AsSpan().ContainsAny('[', ']'))
            throw new ReshapeDataException("a separator cannot be empty or hold a square bracket");
    }

    public static Value Flatten(Value container, string separator)
    {
        if (container.IsObject && container.Count == 0)
            return container;
        var flat = new ObjectBuilder();
        long size = 0;
        Flatten(container, new StringBuilder(), separator, flat, ref size);
        return Sharing.Reuse(container, flat.Build());
    }

    public static Value Expand(Value flat, string separator)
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

        return flat.Count == 0 ? flat : Sharing.Reuse(flat, root.Build(ref padding));
    }

    private static void Flatten(Value value, StringBuilder path, string separator, ObjectBuilder flat, ref long size)
    {
        if (value.Count == 0)
        {
            Limits.CheckSize(size += path.Length);
            flat.Set(path.ToString(), value);
            return;
        }

        StackGuard.Check();
        var length = path.Length;
        for (var i = 0; i < value.Count; i++)
        {
            Flatten(
                value.Container.Child(i),
                PathText.Append(path, new Slot(i).PartIn(value.Container), separator),
                separator,
                flat,
                ref size
            );
            path.Length = length;
        }
    }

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

    /// <summary>A place under construction, and the first flat key that reached it.</summary>
    private sealed class Branch(string firstKey)
    {
        private Value _leaf;
        private OrderedDictionary<string, Branch>? _keys;
        private Dictionary<int, Branch>? _items;

        public Branch Child(Step step, string flatKey)
        {
            if (_keys is null && _items is null && _leaf.IsMissing)
                firstKey = flatKey;
            if (step is IndexStep { IsBare: false } index)
            {
                if (index.Index < 0)
                    throw new ReshapeDataException(
                        $"expandKeys cannot place the negative index in {PathText.Quote(flatKey)}"
                    );
                _items ??= _keys is null && _leaf.IsMissing ? [] : throw Clash(flatKey);
                return _items.TryGetValue(index.Index, out var item) ? item : _items[index.Index] = new(flatKey);
            }

            var name = (step as KeyStep)?.Key ?? ((IndexStep)step).Key;
            _keys ??= _items is null && _leaf.IsMissing ? [] : throw Clash(flatKey);
            return _keys.TryGetValue(name, out var child) ? child : _keys[name] = new(flatKey);
        }

        public void Fill(Value value, string flatKey) =>
            _leaf = _keys is null && _items is null && _leaf.IsMissing ? value : throw Clash(flatKey);

        public Value Build(ref long padding)
        {
            if (!_leaf.IsMissing)
                return _leaf;
            StackGuard.Check();
            var length = _keys?.Count ?? _items!.Keys.Max() + 1L;
            Limits.CheckPadding(padding += length - (_keys?.Count ?? _items!.Count));
            var values = new Value[length];
            for (var i = 0; i < values.Length; i++)
                values[i] = (_keys?.GetAt(i).Value ?? _items!.GetValueOrDefault(i))?.Build(ref padding) ?? Value.Null;
            return _keys is null
                ? Container.ArrayOf(values)
                : Container.ObjectOf(LayoutCache.Of([.. _keys.Keys]), values);
        }

        private ReshapeDataException Clash(string flatKey) =>
            new($"the keys {PathText.Quote(firstKey)} and {PathText.Quote(flatKey)} contradict each other");
    }
}
