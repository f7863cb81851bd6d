using Reshape.Formats.Editing;
using Reshape.Formats.Text;
using Reshape.Values;

namespace Reshape.Formats.Yaml;

/// <summary>YAML that has been read. It is the origin of its values, and can find the text of each.</summary>
internal sealed class YamlSource : DocumentSource
{
    private readonly Lazy<YamlTree> _tree;
    private readonly int[] _documentStarts;

    public YamlSource(SourceText source, Warnings warnings)
        : base(source)
    {
        _tree = new(ReadTree);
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

    /// <summary>The origin of a value, if that is in YAML.</summary>
    public static Origin OriginOf(Value value) => Origin.Of(value) is { Text: YamlSource } origin ? origin : default;

    public static string? SpellingOf(Value value) => Marks.SpellingOf(value, YamlFormat.Instance.Name);

    /// <summary>Whether a key was written without quotes in this mapping, or before this value.</summary>
    public static bool HadBareKey(Value mappingOrValue, string key) =>
        Origin.Of(mappingOrValue) is { Text: YamlSource text } origin && text.BareKeys.Contains((origin.Node, key));

    public int LineOf(int document) => Source.LineOf(_documentStarts[document]);

    private YamlTree ReadTree()
    {
        var tree = new YamlTree(Source);
        foreach (var (start, root) in new YamlReader(Source, new(this, Warnings.Silent, tree)).ReadDocuments())
            tree.AddDocument(start, root.Node!);
        return tree;
    }
}
