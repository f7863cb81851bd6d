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

    public override Fold Open(bool keeps) => new Run(this, ofItems: true);

    private sealed class Node
    {
        public readonly long[] Kinds = new long[(int)ValueKind.Object + 1];
        public OrderedDictionary<string, Node>? Keys;
        public Node? Items;
        public Node? AnyKey;
        public Value Example;

        public long Count => Kinds.Sum();

        public bool HoldsOnlyContainers => Count == Kinds[(int)ValueKind.Object] + Kinds[(int)ValueKind.Array];
    }

    private sealed class Run(Stage stage, bool ofItems) : Fold(stage)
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
            AddChildren(ofItems && (_root.Items ?? _root.AnyKey) is not null ? ".[*]" : "", _root);
            if (_leftOut > 0)
                _rows.Add(Container.ObjectOf(_layout, [Overflow, Value.EmptyArray, _leftOut, Value.Null, Value.Null]));
            return _rows.BuildList();
        }

        private static string KeyText(string key) =>
            key is [var first, ..] and not "length"
            && !char.IsAsciiDigit(first)
            && key.All(c => char.IsAsciiLetterOrDigit(c) || c is '_' or '$')
                ? key
                : PathText.Quote(key);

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
                if (
                    node.Example.IsNullOrMissing
                    || (node.Example is { IsString: true, IsTruthy: false } && value.IsTruthy)
                )
                    node.Example = value.IsString
                        ? Printable.Shorten(value.AsString(), LongestExample)
                        : value.Detach();
                return;
            }
            StackGuard.Check();
            var items = value.Container.Peek(out var layout);
            if (layout?.Keys.Length > MostKeys)
                Collapse(node);
            for (var i = 0; i < items.Length; i++)
            {
                if (
                    _paths > MostPaths * 4 / 5
                    && node.Keys is { Count: >= FewestIds } keys
                    && keys.Values.All(child => child.HoldsOnlyContainers)
                )
                    Collapse(node);
                Note(layout is null ? node.Items ??= NewNode() : Child(node, layout.Keys[i]), items[i]);
            }
        }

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
            return NewNode() is { } child ? node.Keys[key] = child : null;
        }

        private Node Collapse(Node node)
        {
            var keys = node.Keys;
            (node.Keys, node.AnyKey) = (null, node.AnyKey ?? Counted());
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
            (into.Items, into.AnyKey) = (Merge(into.Items, from.Items), Merge(into.AnyKey, from.AnyKey));
            foreach (var (key, child) in from.Keys ?? [])
                (into.Keys ??= [])[key] = Merge(into.Keys.GetValueOrDefault(key), child)!;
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
