using Reshape.Formats.Editing;
using Reshape.Formats.Text;
using Reshape.Values;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace Reshape.Formats.Yaml;

/// <summary>
/// Builds values from YamlDotNet's events. The events mark only scalars exactly,
/// so every other place is found by stepping on from the end of the one before.
/// </summary>
internal sealed class YamlReader(SourceText source, Warnings warnings)
{
    private readonly Parser _parser = new(new StringReader(YamlFaults.MakeSafeToParse(source.Text)));

    // An anchor has null while its own value is being read.
    private readonly Dictionary<string, YamlNode?> _anchors = [];
    private readonly YamlPlaces _places = new(source);

    // How many nodes the aliases so far would add if they were expanded.
    private long _aliasedNodes;
    private int _depth;

    private int Reached => (int)(_parser.Current?.Start.Index ?? 0);

    /// <summary>
    /// Each document that holds anything, starting at its marker. The comments that head the file belong to none.
    /// </summary>
    public List<Member> ReadDocuments()
    {
        var documents = new List<Member>();
        try
        {
            _parser.Consume<StreamStart>();
            while (_parser.TryConsume<DocumentStart>(out var opening))
            {
                _anchors.Clear();
                var start = Math.Min((int)opening.Start.Index, source.Length);
                var afterMarker = opening.IsImplicit ? start : Math.Min((int)opening.End.Index, source.Length);
                var root = ReadNode(afterMarker, isInFlow: false);
                _parser.Consume<DocumentEnd>();
                CheckDocumentEnd(root.End);
                if (root.End <= root.IndicatorEnd)
                    continue;
                if (documents.Count == 0)
                    start = Math.Min(source.SkipTrivia(0), start);
                documents.Add(new(null, source.LineStart(start), root));
            }
        }
        catch (YamlException error)
        {
            throw YamlFaults.Describe(source, error, Reached);
        }
        catch (Exception error) when (error is InvalidOperationException or ArgumentException or OverflowException)
        {
            // The scanner lets these out for some malformed text, such as a bracket that is left open.
            throw source.Fault("bad YAML: what starts here is malformed or not closed", Reached);
        }

        return documents;
    }

    // Only the end of the text, or a line that starts with "---", "..." or a directive, may follow a document.
    private void CheckDocumentEnd(int end)
    {
        var rest = source.SkipTrivia(end);
        if (rest >= source.Length)
            return;
        var isMarker = source.LineStart(rest) == rest && source[rest] is '-' or '.' or '%';
        if (!isMarker)
            throw source.Fault("bad YAML: expected the end of the document", rest);
    }

    /// <summary>Reads the next value, whose colon, dash or bracket ends at <paramref name="from"/>.</summary>
    private YamlNode ReadNode(int from, bool isInFlow)
    {
        if (_parser.TryConsume<AnchorAlias>(out var alias))
            return ReadAlias(alias, from);
        var opening = _parser.Consume<NodeEvent>();
        var anchor = opening.Anchor.IsEmpty ? null : opening.Anchor.Value;
        var tag = opening.Tag.IsEmpty ? null : opening.Tag.Value;
        var anchorCount = anchor is null ? 0 : 1;
        var tagCount = tag is null ? 0 : 1;
        var content = _places.SkipProperties(from, anchorCount + tagCount);
        if (anchor is not null)
            _anchors[anchor] = null;
        if (tag is not null && !YamlSchema.IsStandard(tag) && warnings.IsFirst("tag"))
            warnings.Add(opening.Start.Line, $"the tag {Warnings.Show(tag)} is not part of the value that is read");
        var node = opening is Scalar scalar
            ? ReadScalar(scalar, tag, content)
            : ReadCollection(opening, content, isInFlow);
        node.IndicatorEnd = from;
        node.Anchor = anchor;
        node.Tag = tag;

        // If the name was given again inside this value, that later anchor wins.
        if (anchor is not null)
            _anchors[anchor] ??= node;
        return node;
    }

    private YamlNode ReadAlias(AnchorAlias alias, int from)
    {
        var name = alias.Value.Value;
        var start = (int)alias.Start.Index;
        if (!_anchors.TryGetValue(name, out var target))
            throw source.Fault(
                $"no anchor is named {Warnings.Show(name)}",
                start,
                Spelling.Suggest(name, _anchors.Keys, "*") ?? "text that starts with * needs quotes"
            );
        if (target is null)
            throw source.Fault($"the alias {Warnings.Show(name)} is inside its own anchor", start);
        _aliasedNodes += target.Size - 1;
        if (_aliasedNodes > Limits.Current.MaxAliasNodes)
            throw source.Fault(
                FormattableString.Invariant(
                    $"the aliases expand past the limit of {Limits.Current.MaxAliasNodes:N0} nodes"
                ),
                start
            );
        return new(target.Value, start, (int)alias.End.Index)
        {
            Target = target,
            Size = target.Size,
            IndicatorEnd = from,
        };
    }

    private YamlNode ReadScalar(Scalar scalar, string? tag, int from)
    {
        var isPlain = scalar.Style == ScalarStyle.Plain;
        var isAbsent = isPlain && scalar.Value.Length == 0;
        var isBlock = scalar.Style is ScalarStyle.Literal or ScalarStyle.Folded;
        var (start, end) = isAbsent ? (from, from) : _places.OfScalar(from, (int)scalar.End.Index, isBlock);

        // The parser takes a key for part of a value if its last word starts with a star.
        if (
            isPlain
            && scalar.Value.Contains(" *", StringComparison.Ordinal)
            && (scalar.Value.EndsWith(':') || scalar.Value.Contains(": ", StringComparison.Ordinal))
        )
            throw source.Fault(
                "text with a star and a colon cannot be read without quotes",
                start,
                "put the key, or the whole text, in quotes"
            );
        var value = YamlSchema.Resolve(scalar.Value, tag, isPlain);
        if (value.IsMissing)
            throw source.Fault($"{Warnings.Show(scalar.Value)} does not fit its tag", start);
        if (value.IsNumber && scalar.Value is ['0', >= '0' and <= '9', ..] && warnings.IsFirst("zero"))
            warnings.Add(
                scalar.Start.Line,
                $"{scalar.Value} is read as the number {value}; put it in quotes to keep its zero, or start it with 0o for octal"
            );
        return new(value, start, end);
    }

    private YamlNode ReadCollection(NodeEvent opening, int from, bool isInFlow)
    {
        var start = source.SkipTrivia(from);
        _depth++;
        if (_depth > Limits.Current.MaxDepth)
            throw source.Fault($"the YAML {Limits.Current.DepthText}", start);
        StackGuard.Check();
        var isMapping = opening is MappingStart;
        var isFlow =
            isInFlow
            || opening is MappingStart { Style: MappingStyle.Flow } or SequenceStart { Style: SequenceStyle.Flow };

        // In [a: 1], the mapping has no brackets of its own.
        var openingBracket = isMapping ? '{' : '[';
        var closingBracket = isMapping ? '}' : ']';
        var hasBrackets = isFlow && source[start] == openingBracket;
        var position = hasBrackets ? start + 1 : start;
        var members = ReadMembers(ref position, isMapping, isFlow);
        _depth--;
        var end = hasBrackets ? _places.Skip(_places.Skip(position, ','), closingBracket) : position;
        var merged = isMapping ? YamlMappings.MergedBy(source, members) : [];
        var value = isMapping
            ? YamlMappings.Build(source, members, merged)
            : Value.Array(members.Select(member => member.Node.Value));
        var style = isFlow ? NodeStyle.Whole : NodeStyle.Lines;
        if (hasBrackets && end > position)
            style = NodeStyle.Brackets;
        if (!isFlow)
            start = _places.StartOfBlock(from, start, isRoot: _depth == 0);
        return new(value, start, end)
        {
            Style = style,
            Members = members,
            Merged = merged,
            Size = 1 + members.Sum(member => ((YamlNode)member.Node).Size),
        };
    }

    /// <summary>Reads to the end of a collection, and moves the position past its last member.</summary>
    private List<Member> ReadMembers(ref int position, bool isMapping, bool isFlow)
    {
        var members = new List<Member>();
        while (!_parser.TryConsume<MappingEnd>(out _) && !_parser.TryConsume<SequenceEnd>(out _))
        {
            var afterComma = isFlow ? _places.Skip(position, ',') : position;
            var start = source.SkipTrivia(afterComma);
            var member = isMapping ? ReadEntry(start, isFlow) : ReadItem(start, isFlow);
            members.Add(isFlow ? member : member with { End = _places.EndOf(member) });
            position = members[^1].End;
        }

        return members;
    }

    private Member ReadItem(int start, bool isFlow) =>
        new(null, start, ReadNode(isFlow ? start : _places.Skip(start, '-'), isFlow));

    private Member ReadEntry(int start, bool isFlow)
    {
        var written = _parser.Current as Scalar;
        var hasQuestionMark = source[start] == '?' && source[start + 1] <= ' ';
        var key = ReadNode(hasQuestionMark ? start + 1 : start, isFlow);
        if (key.Value.IsContainer)
            throw source.Fault(
                "a key is a mapping or a list, and only text can be a key",
                start,
                source[start] == '{' ? "text that starts with { needs quotes" : null
            );

        // A key keeps its spelling, so 0x10 does not become "16". A merge has no key.
        var isMerge = written is { Value: "<<", Style: ScalarStyle.Plain } && key.Tag is null or YamlSchema.MergeTag;
        string? name = null;
        if (!isMerge)
            name = written?.Value ?? Strings.TextOf(key.Value);
        return new(name, start, ReadNode(_places.Skip(key.End, ':'), isFlow))
        {
            KeyStart = key.Start,
            KeyEnd = key.End,
        };
    }
}
