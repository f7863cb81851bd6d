using Reshape.Formats.Editing;
using Reshape.Formats.Text;

namespace Reshape.Formats.Yaml;

/// <summary>The nodes of a YAML text, which say what text and which comments belong to each value.</summary>
internal sealed class YamlTree(SourceText source)
{
    private readonly List<YamlNode?> _nodes = [];

    /// <summary>Each document, starting at its marker. The comments that head the file belong to none.</summary>
    public List<Member> Documents { get; } = [];

    /// <summary>The node that an origin names.</summary>
    public YamlNode this[int number] => _nodes[number]!;

    public void AddDocument(int start, YamlNode root)
    {
        if (Documents.Count == 0)
            start = Math.Min(source.SkipTrivia(0), start);
        Documents.Add(new(null, source.LineStart(Math.Min(start, root.Start)), root));
    }

    /// <summary>
    /// Where a scalar's own text ends. A block (<c>|</c> or <c>&gt;</c>) ends with its last line, and takes in the
    /// blank lines below only if its header has a <c>+</c>.
    /// </summary>
    public int EndOfScalar(int start, int scannedEnd)
    {
        if (!IsBlock(start, scannedEnd))
            return scannedEnd;
        var text = source.Text.AsSpan(start, scannedEnd - start);
        if (!KeepsBlankLines(start))
            return source.LineEnd(start + text.TrimEnd(" \t\r\n").Length);
        if (text is [.., '\r', '\n'])
            return scannedEnd - 2;
        return text is [.., '\r' or '\n'] ? scannedEnd - 1 : scannedEnd;
    }

    public YamlNode AddScalar(int number, Value value, in YamlProperties properties, int start, int end)
    {
        // Lines of nothing but spaces may be a part of the value, though they are not of the node.
        var isOpenEnded =
            IsBlock(start, end)
            && (
                KeepsBlankLines(start)
                || end == source.Length
                || value.AsString() is [.., ' ' or '\t', '\n'] or [.., ' ' or '\t']
            );
        return Add(number, new(value, start, end, properties) { IsOpenEnded = isOpenEnded });
    }

    public YamlNode AddAlias(
        int number,
        Value value,
        in YamlProperties properties,
        int start,
        int end,
        YamlNode target
    ) => Add(number, new(value, start, end, properties) { Target = target });

    public void AddMember(ref YamlBuilder.Collection collection, Member member)
    {
        if (collection.Style == NodeStyle.Lines)
            member = member with { End = EndInBlock(member) };
        collection.Members!.Add(member);
        collection.End = member.End;
    }

    public YamlNode AddCollection(in YamlBuilder.Collection collection, Value value, bool isRoot)
    {
        var members = collection.Members!;
        var start = collection.Style == NodeStyle.Lines ? StartOfBlock(collection, isRoot) : collection.Start;
        var node = new YamlNode(value, start, collection.End, collection.Properties)
        {
            Style = collection.Style,
            Members = members,
            HoldsDependence = members.Exists(member => IsDependent((YamlNode)member.Node)),
        };
        var previousEnd = start;
        foreach (var member in members)
        {
            var child = (YamlNode)member.Node;
            child.Parent = node;
            child.Member = member;
            child.PreviousEnd = previousEnd;
            previousEnd = member.End;
        }

        return Add(collection.Node, node);
    }

    private static bool IsDependent(YamlNode node) =>
        node.HoldsDependence
        || node.IsOpenEnded
        || node.Anchor is not null
        || (node.Target ?? node.KeyNode) is not null;

    private YamlNode Add(int number, YamlNode node)
    {
        // A collection is numbered before its members, and added after them.
        while (_nodes.Count <= number)
            _nodes.Add(null);
        _nodes[number] = node;
        return node;
    }

    private bool IsBlock(int start, int end) => end > start && source[start] is '|' or '>';

    private bool KeepsBlankLines(int header) =>
        source[header + 1] == '+' || (char.IsAsciiDigit(source[header + 1]) && source[header + 2] == '+');

    /// <summary>
    /// Where a member of a block ends: with its line or, if its value is a block, with the comments below that are
    /// indented further than the member.
    /// </summary>
    private int EndInBlock(Member member)
    {
        var end = source.LineEnd(member.End);
        if (member.Node.Style != NodeStyle.Lines)
            return end;
        while (true)
        {
            var line = source.NextLine(end);
            var first = source.SkipBlanks(line);
            var isInnerComment = source[first] == '#' && first - line > source.ColumnOf(member.Start);
            if (!isInnerComment)
                return end;
            end = source.LineEnd(first);
        }
    }

    /// <summary>
    /// Where a block collection starts. The comments above its first member are its own, unless they head the document.
    /// </summary>
    private int StartOfBlock(in YamlBuilder.Collection block, bool isRoot)
    {
        if (!source.StartsLine(block.Start))
            return block.Start;
        if (!isRoot)
            return source.NextLine(block.Properties.End);

        // Only a blank line shows that the comments below it are not the head.
        var comments = source.StartOfCommentsAbove(block.Start, limit: 0);
        var followsBlankLine =
            comments > 0 && source[source.SkipBlanks(source.LineStart(comments - 1))] is '\r' or '\n';
        return followsBlankLine ? comments : source.LineStart(block.Start);
    }
}
