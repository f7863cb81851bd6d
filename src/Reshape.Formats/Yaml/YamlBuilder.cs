using System.Runtime.InteropServices;
using Reshape.Formats.Editing;
using Reshape.Formats.Text;
using Reshape.Values;

namespace Reshape.Formats.Yaml;

/// <summary>Makes values of what the reader finds, each with its origin, and resolves aliases and merge keys.</summary>
/// <param name="text">The text, which is told the marks of its values.</param>
/// <param name="warnings">Where doubts go.</param>
/// <param name="tree">Where to put a node for each value. Only an edit needs those, so reading gives null.</param>
internal sealed class YamlBuilder(YamlSource text, Warnings warnings, YamlTree? tree)
{
    public const string KeyIsNotText = "a key is a mapping or a list, and only text can be a key";

    // A longer scalar is not stored again for each of its aliases, which could fill the memory.
    private const int LongestCopiedAlias = 256;

    private readonly SourceText _source = text.Source;
    private readonly HashSet<string> _knownKeys = [];

    // An anchor has null while its own value is being read.
    private readonly Dictionary<string, Anchored?> _anchors = [];

    // The members so far of all the open collections, the innermost last. A merge has null as its key.
    private readonly List<Value> _values = [];
    private readonly List<string?> _keys = [];
    private readonly List<int> _keyStarts = [];

    private int _nextNode;
    private int _depth;
    private int _openAnchors;

    // How many nodes the aliases so far would add if they were expanded.
    private long _aliasedNodes;

    private long ExpandedNodes => _nextNode + _aliasedNodes;

    public void StartDocument() => _anchors.Clear();

    /// <summary>A value or key that has no text, as in <c>a:</c>.</summary>
    public YamlPiece Absent(in YamlProperties properties, bool isKey) =>
        Scalar(properties, "", properties.End, properties.End, isKey);

    public YamlPiece Scalar(in YamlProperties properties, ReadOnlySpan<char> content, int start, int end, bool isKey)
    {
        var isPlain = start == end || _source[start] is not ('"' or '\'' or '|' or '>');
        if (tree is not null)
            end = tree.EndOfScalar(start, end);
        var piece = new YamlPiece(default, start, end);

        // A key keeps its spelling, so 0x10 does not become "16".
        if (isKey)
            piece = piece with
            {
                Key = Intern(content),
                IsBare = isPlain && properties.Tag is null or "!!merge",
                KeyTag = properties.Tag,
            };
        if (isKey && properties.Anchor is null)
            return piece;

        var node = _nextNode++;
        var isText = properties.Tag is null && (!isPlain || !YamlSchema.MayLookTyped(content));
        var value = isText
            ? text.StampText(content, node)
            : Resolve(content.ToString(), properties.Tag, isPlain, node, start);
        if (_openAnchors > 0)
            text.SharedNodes.Add(node);
        piece = piece with { Value = value, Node = tree?.AddScalar(node, value, properties, start, end) };
        if (properties.Anchor is { } anchor)
            _anchors[anchor] = new(piece, Size: 1);
        return piece;
    }

    public YamlPiece Alias(in YamlProperties properties, int start, int end, bool isKey)
    {
        var target = Find(_source[start + 1, end], start);
        _aliasedNodes += target.Size - 1;
        if (_aliasedNodes > Limits.Current.MaxAliasNodes)
            throw _source
                .Fault(
                    FormattableString.Invariant(
                        $"the aliases expand past the limit of {Limits.Current.MaxAliasNodes:N0} nodes"
                    ),
                    start
                )
                .AsLimit();
        var node = _nextNode++;
        var value = target.Piece.Value;
        if (value.IsContainer || value.JsonSize <= LongestCopiedAlias)
        {
            text.AddMark(node, Origin.Of(value).Mark);
            text.SharedNodes.Add(node);
            value = text.Stamp(value, node);
        }

        return new(value, start, end)
        {
            Key = isKey && !value.IsContainer ? Intern(Strings.TextOf(value)) : null,
            Node = tree?.AddAlias(node, value, properties, start, end, target.Piece.Node!),
        };
    }

    public Collection Open(in YamlProperties properties, int start, NodeStyle style)
    {
        _depth++;
        if (_depth > Limits.Current.MaxDepth)
            throw _source.Fault($"the YAML {Limits.Current.DepthText}", start).AsLimit();
        StackGuard.Check();
        if (properties.Anchor is { } anchor)
        {
            _anchors[anchor] = null;
            _openAnchors++;
        }

        return new()
        {
            Properties = properties,
            Start = start,
            Style = style,
            NodesBefore = ExpandedNodes,
            Node = _nextNode++,
            FirstValue = _values.Count,
            FirstKey = _keys.Count,
            Members = tree is null ? null : [],
        };
    }

    public void AddItem(ref Collection list, int start, in YamlPiece item)
    {
        _values.Add(item.Value);
        list.End = item.End;
        tree?.AddMember(ref list, new(null, start, item.Node!));
    }

    public void AddEntry(ref Collection mapping, int start, in YamlPiece key, in YamlPiece value)
    {
        var name = key.Key;
        if (name is null)
            throw _source.Fault(
                KeyIsNotText,
                start,
                _source[start] == '{' ? "text that starts with { needs quotes" : null
            );
        if (key.IsBare && name == "<<")
        {
            name = null;
        }
        else if (key.IsBare && name.Length > 0 && YamlSchema.LooksTyped(name))
        {
            text.BareKeys.Add((mapping.Node, name));
            text.BareKeys.Add((Origin.Of(value.Value).Node, name));
        }
        else if (YamlSchema.TagToKeep(key.KeyTag) is { } tag)
        {
            text.KeyTags.TryAdd((mapping.Node, name), tag);
            text.KeyTags.TryAdd((Origin.Of(value.Value).Node, name), tag);
        }

        _keys.Add(name);
        _keyStarts.Add(start);
        _values.Add(value.Value);
        mapping.End = value.End;
        if (tree is null)
            return;
        value.Node!.KeyNode = key.Node;
        tree.AddMember(ref mapping, new(name, start, value.Node) { KeyStart = key.Start, KeyEnd = key.End });
    }

    public YamlPiece Close(in Collection collection, bool isMapping)
    {
        _depth--;
        var values = CollectionsMarshal.AsSpan(_values)[collection.FirstValue..].ToArray();
        var keys = CollectionsMarshal.AsSpan(_keys)[collection.FirstKey..];
        var keyStarts = CollectionsMarshal.AsSpan(_keyStarts)[collection.FirstKey..];
        var content = isMapping ? YamlMappings.Build(_source, keys, keyStarts, values) : Container.ArrayOf(values);
        CollectionsMarshal.SetCount(_values, collection.FirstValue);
        CollectionsMarshal.SetCount(_keys, collection.FirstKey);
        CollectionsMarshal.SetCount(_keyStarts, collection.FirstKey);

        text.AddMark(collection.Node, new(YamlSchema.TagToKeep(collection.Properties.Tag)));
        var value = text.Stamp(content, collection.Node);
        var piece = new YamlPiece(value, collection.Start, collection.End)
        {
            Node = tree?.AddCollection(collection, value, isRoot: _depth == 0),
        };
        if (collection.Properties.Anchor is { } anchor)
        {
            // If the name was given again inside this value, that later anchor wins.
            _anchors[anchor] ??= new(piece, ExpandedNodes - collection.NodesBefore);
            _openAnchors--;
        }

        return piece;
    }

    private Value Resolve(string content, string? tag, bool isPlain, int node, int start)
    {
        var value = YamlSchema.Resolve(content, tag, isPlain);
        if (value.IsMissing)
            throw _source.Fault($"{Warnings.Show(content)} does not fit its tag", start);
        if (value.IsNumber && content is ['0', >= '0' and <= '9', ..] && warnings.IsFirst("zero"))
            warnings.Add(
                _source.LineOf(start),
                $"{content} is read as the number {value}; put it in quotes to keep its zero, or start it with 0o for octal"
            );
        text.AddMark(
            node,
            new(
                YamlSchema.TagToKeep(tag),
                YamlSchema.SpellingToKeep(content, tag, isPlain, value),
                YamlFormat.Instance.Name
            )
        );
        return text.Stamp(value, node);
    }

    private Anchored Find(string name, int start)
    {
        if (!_anchors.TryGetValue(name, out var target))
            throw _source.Fault(
                $"no anchor is named {Warnings.Show(name)}",
                start,
                Spelling.Suggest(name, _anchors.Keys, "*") ?? "text that starts with * needs quotes"
            );
        return target ?? throw _source.Fault($"the alias {Warnings.Show(name)} is inside its own anchor", start);
    }

    private string Intern(ReadOnlySpan<char> key)
    {
        if (_knownKeys.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(key, out var known))
            return known;
        known = key.ToString();
        _knownKeys.Add(known);
        return known;
    }

    /// <summary>A mapping or a list whose members are still being read.</summary>
    public struct Collection
    {
        public YamlProperties Properties;
        public int Start;
        public int End;
        public NodeStyle Style;
        public int Node;
        public long NodesBefore;
        public int FirstValue;
        public int FirstKey;
        public List<Member>? Members;
    }

    /// <summary>What an anchor names, and how many nodes that is with every alias expanded.</summary>
    private sealed record Anchored(YamlPiece Piece, long Size);
}
