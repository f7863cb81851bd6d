using Reshape.Execution;
using Reshape.Values;

namespace Reshape.Verbs;

/// <summary>
/// <c>describe</c>: every path in the data, with its types, how often it is there, and an example. It holds a bounded
/// tree of paths and no records.
/// </summary>
internal sealed class DescribeStage() : FoldStage("describe")
{
    /// <summary>
    /// The path of the last row, if there were too many paths to list. Its count is of the values left out.
    /// </summary>
    public const string Overflow = "…";

    private const int MostPaths = 5000;

    // An object with more distinct keys than this is a map of ids, and its values are described together.
    private const int MostKeys = 256;

    // Once the paths are running out, so is one with this many keys whose values are all containers.
    private const int FewestIds = 8;
    private const int LongestExample = 60;

    public override bool CanMerge => false;

    public override Value Apply(Value subject)
    {
        if (subject.IsArray)
            return base.Apply(subject);
        var run = new Run(this, ofItems: false);
        run.Add(subject.OrNull());
        return run.Result();
    }

    protected override Fold CreateFold() => new Run(this, ofItems: true);

    /// <summary>What has been seen at one path.</summary>
    private sealed class Node
    {
        /// <summary>How many values of each <see cref="ValueKind"/> were there.</summary>
        public readonly long[] Kinds = new long[(int)ValueKind.Object + 1];
        public OrderedDictionary<string, Node>? Keys;
        public Node? Items;

        /// <summary>Stands for all the keys, once the object is known to be a map of ids.</summary>
        public Node? AnyKey;
        public Value Example;

        public long Count => Kinds.Sum();

        public bool HoldsOnlyContainers => Count == Kinds[(int)ValueKind.Object] + Kinds[(int)ValueKind.Array];
    }

    private sealed class Run(Stage stage, bool ofItems) : Fold(stage, Copying.OnlyWhatIsHeld)
    {
        private readonly Node _root = new();
        private readonly KeyLayout _layout = LayoutCache.Of(["path", "types", "count", "percent", "example"]);
        private ArrayBuilder _rows;
        private int _paths;
        private long _leftOut;

        protected override bool Accept(Value item)
        {
            Note(_root, item);
            return true;
        }

        protected override Value Finish()
        {
            // A key applies to every item of an array, so that the paths of records need no [*].
            if (_root.Count > _root.Kinds[(int)ValueKind.Object])
                AddRow(ofItems ? ".[*]" : ".", _root, _root.Count);
            var hasWildcard = _root.Items is not null || _root.AnyKey is not null;
            AddChildren(ofItems && hasWildcard ? ".[*]" : "", _root);
            if (_leftOut > 0)
                _rows.Add(Container.ObjectOf(_layout, [Overflow, Value.EmptyArray, _leftOut, Value.Null, Value.Null]));
            return _rows.BuildList();
        }

        private static string KeyText(string key)
        {
            // Unquoted, "length" would be read as the length of a string or an array.
            if (key is "" or "length" || char.IsAsciiDigit(key[0]))
                return PathText.Quote(key);
            return key.All(c => char.IsAsciiLetterOrDigit(c) || c is '_' or '$') ? key : PathText.Quote(key);
        }

        private static void NoteExample(Node node, Value scalar)
        {
            var replacesEmptyText = node.Example is { IsString: true, IsTruthy: false } && scalar.IsTruthy;
            if (node.Example.IsNullOrMissing || replacesEmptyText)
                node.Example = scalar.IsString ? Printable.Shorten(scalar.AsString(), LongestExample) : scalar.Detach();
        }

        private static bool LooksLikeIds(Node node) =>
            node.Keys is { Count: >= FewestIds } keys && keys.Values.All(child => child.HoldsOnlyContainers);

        private void Note(Node? node, Value value)
        {
            if (node is null)
            {
                _leftOut++;
                return;
            }
            node.Kinds[(int)value.Kind]++;
            if (!value.IsContainer)
            {
                NoteExample(node, value);
                return;
            }
            StackGuard.Check();
            var items = value.Container.Peek(out var layout);
            if (layout?.Keys.Length > MostKeys)
                Collapse(node);
            for (var i = 0; i < items.Length; i++)
            {
                var isShortOfPaths = _paths > MostPaths * 4 / 5;
                if (isShortOfPaths && LooksLikeIds(node))
                    Collapse(node);
                var child = layout is null ? ItemsOf(node) : Child(node, layout.Keys[i]);
                Note(child, items[i]);
            }
        }

        private Node? ItemsOf(Node node) => node.Items ??= NewNode();

        private Node? NewNode() => _paths < MostPaths ? Counted() : null;

        private Node Counted()
        {
            _paths++;
            return new Node();
        }

        private Node? Child(Node node, string key)
        {
            if (node.AnyKey is not null)
                return node.AnyKey;
            node.Keys ??= [];
            if (node.Keys.TryGetValue(key, out var known))
                return known;
            if (node.Keys.Count == MostKeys)
                return Collapse(node);
            var child = NewNode();
            if (child is not null)
                node.Keys[key] = child;
            return child;
        }

        /// <summary>Describes all the keys of an object together from now on, and gives the node that does.</summary>
        private Node Collapse(Node node)
        {
            var keys = node.Keys;
            node.Keys = null;
            node.AnyKey ??= Counted();
            foreach (var child in keys?.Values.AsEnumerable() ?? [])
                Merge(node.AnyKey, child);
            return node.AnyKey!;
        }

        private Node? Merge(Node? into, Node? from)
        {
            if (into is null || from is null)
                return into ?? from;
            StackGuard.Check();
            _paths--;
            for (var i = 0; i < into.Kinds.Length; i++)
                into.Kinds[i] += from.Kinds[i];
            into.Example = into.Example.IsNullOrMissing ? from.Example : into.Example;
            into.Items = Merge(into.Items, from.Items);
            into.AnyKey = Merge(into.AnyKey, from.AnyKey);
            foreach (var (key, child) in from.Keys ?? [])
            {
                into.Keys ??= [];
                into.Keys[key] = Merge(into.Keys.GetValueOrDefault(key), child)!;
            }
            if (into.AnyKey is not null || into.Keys?.Count > MostKeys)
                Collapse(into);
            return into;
        }

        private void AddChildren(string path, Node node)
        {
            StackGuard.Check();
            foreach (var (key, child) in node.Keys ?? [])
                Add($"{(node == _root ? "" : path)}.{KeyText(key)}", child, node.Kinds[(int)ValueKind.Object]);
            if (node.AnyKey is { } any)
                Add($"{path}.*", any, any.Count);
            if (node.Items is { } items)
                Add($"{path}[*]", items, items.Count);
        }

        private void Add(string path, Node node, long parents)
        {
            AddRow(path, node, parents);
            AddChildren(path, node);
        }

        private void AddRow(string path, Node node, long parents)
        {
            var kinds = Enumerable
                .Range(0, node.Kinds.Length)
                .Where(kind => node.Kinds[kind] > 0)
                .OrderByDescending(kind => node.Kinds[kind]);
            var percent =
                node.Count == parents ? 100 : Math.Clamp((long)Math.Round(100.0 * node.Count / parents), 1, 99);
            _rows.Add(
                Container.ObjectOf(
                    _layout,
                    [
                        path,
                        Value.Array(kinds.Select(kind => (Value)Description.NameOf((ValueKind)kind))),
                        node.Count,
                        percent,
                        node.Example.OrNull(),
                    ]
                )
            );
        }
    }
}
