using Reshape.Formats.Editing;
using Reshape.Formats.Text;
using Reshape.Values;

namespace Reshape.Formats.Yaml;

/// <summary>YAML that has been read. It is the origin of its values, and can find the text of each.</summary>
internal sealed class YamlSource : DocumentSource
{
    private readonly Lazy<YamlTree> _tree;
    private readonly Lazy<Dictionary<int, int>> _taggedParents;
    private readonly int[] _documentStarts;

    public YamlSource(SourceText source, Warnings warnings)
        : base(source)
    {
        _tree = new(ReadTree);
        _taggedParents = new(FindTaggedParents);
        var reader = new YamlReader(source, new(this, warnings, tree: null));
        var documents = reader.ReadDocuments();
        HasComments = reader.HasSeenComment;
        _documentStarts = [.. documents.Select(document => document.Root.Start)];
        Documents = Value.Array(documents.Select(document => document.Root.Value));
    }

    /// <summary>The nodes. Most runs need none, so the text is read again when they are first asked for.</summary>
    public YamlTree Tree => _tree.Value;

    /// <summary>
    /// The keys without quotes that other readers take for something else than text, as in <c>200:</c>. Each is listed
    /// with the node of its mapping and with that of its value, so it is found if either is still there.
    /// </summary>
    public HashSet<(int Node, string Key)> BareKeys { get; } = [];

    /// <summary>The tags of keys, listed in the same way.</summary>
    public Dictionary<(int Node, string Key), string> KeyTags { get; } = [];

    /// <summary>The origin of a value, if that is in YAML.</summary>
    public static Origin OriginOf(Value value) => Origin.Of(value) is { Text: YamlSource } origin ? origin : default;

    public static string? SpellingOf(Value value) => Marks.SpellingOf(value, YamlFormat.Instance.Name);

    /// <summary>Whether a key was written without quotes in this mapping, or before this value.</summary>
    public static bool HadBareKey(Value mappingOrValue, string key) =>
        Origin.Of(mappingOrValue) is { Text: YamlSource text } origin && text.BareKeys.Contains((origin.Node, key));

    /// <summary>The tag that a key had in this mapping, or before this value. Null if it had none.</summary>
    public static string? TagOfKey(Value mappingOrValue, string key) =>
        Origin.Of(mappingOrValue) is { Text: YamlSource { KeyTags.Count: > 0 } text } origin
            ? text.KeyTags.GetValueOrDefault((origin.Node, key))
            : null;

    /// <summary>
    /// The tagged containers that a node is inside, from the nearest. A document's own tag counts only for its members.
    /// </summary>
    public IEnumerable<int> TaggedAround(int node)
    {
        while (_taggedParents.Value.TryGetValue(node, out var parent))
        {
            yield return parent;
            node = parent;
        }
    }

    public int LineOf(int document) => Source.LineOf(_documentStarts[document]);

    private Dictionary<int, int> FindTaggedParents()
    {
        var parents = new Dictionary<int, int>();
        foreach (var document in Documents)
        {
            foreach (var member in document)
            {
                if (Marks.TagOf(document) is not null)
                    parents.TryAdd(Origin.Of(member).Node, Origin.Of(document).Node);
                Add(member, tagged: -1);
            }
        }

        return parents;

        void Add(Value value, int tagged)
        {
            StackGuard.Check();
            var node = Origin.Of(value).Node;
            if (tagged >= 0)
                parents.TryAdd(node, tagged);
            var inner = value.IsContainer && Marks.TagOf(value) is not null ? node : tagged;
            foreach (var child in value)
                Add(child, inner);
        }
    }

    private YamlTree ReadTree()
    {
        var tree = new YamlTree(Source);
        foreach (var (start, root) in new YamlReader(Source, new(this, Warnings.Silent, tree)).ReadDocuments())
            tree.AddDocument(start, root.Node!);
        return tree;
    }
}
