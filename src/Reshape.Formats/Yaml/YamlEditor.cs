using System.Text;
using Reshape.Formats.Editing;
using Reshape.Formats.Text;
using Reshape.Values;

namespace Reshape.Formats.Yaml;

/// <summary>
/// Edits YAML text. A value that is replaced keeps its anchor, its kind of quote and the comment on its line.
/// </summary>
internal sealed class YamlEditor(SourceText source, YamlPrinter printer) : Editor(source)
{
    // The new value of each anchored node so far, which its aliases will read as.
    private readonly Dictionary<YamlNode, Value> _editedAnchors = [];

    /// <summary>The text with one document for each of the values.</summary>
    public string Rewrite(List<Member> documents, Value values)
    {
        var sources = Alignment.Of([.. documents.Select(document => document.Node.Value)], values.Container.Items);
        var text = new StringBuilder(documents is [var first, ..] ? Source[0, first.Start] : Source.Text);
        var markerLine = $"{Source.NewLine}---{Source.NewLine}";
        for (var i = 0; i < sources.Length; i++)
        {
            var oldIndex = sources[i];
            string document;
            if (oldIndex < 0)
            {
                document = Source.WithOwnLineEnds(printer.Document(values[i]) + "\n");
            }
            else
            {
                var end = oldIndex + 1 < documents.Count ? documents[oldIndex + 1].Start : Source.Length;
                document = ReviseDocument(documents[oldIndex], values[i], end);
            }

            if (text.Length > 0 && text[^1] is not ('\r' or '\n'))
                text.Append(Source.NewLine);

            // Each document after the first needs a "---", unless it has its own or the one before ended with one.
            var hasMarker = i == 0 || (oldIndex >= 0 && HasMarker(documents[oldIndex])) || EndsWith(text, markerLine);
            if (!hasMarker)
                text.Append("---").Append(Source.NewLine);
            text.Append(document);
        }

        return text.ToString();
    }

    protected override string? Revise(Node node, Value value)
    {
        var yaml = (YamlNode)node;
        if (yaml.Anchor is not null)
            _editedAnchors[yaml] = value;
        if (yaml.Target is null)
            return base.Revise(node, value);

        // An alias stays if it changes along with its anchor, or does not change at all.
        var staysAlias = Equality.AreIdentical(Edited(yaml), value) || Equality.AreIdentical(node.Value, value);
        return staysAlias ? Source[node.Start, node.End] : null;
    }

    protected override Value Inherited(Node node) => YamlMappings.Inherit(((YamlNode)node).Merged.Select(Edited));

    protected override string WriteKey(Node parent, string key) =>
        YamlScalars.WriteKey(key, isInFlow: parent.Style != NodeStyle.Lines);

    protected override string WriteMember(Node parent, string? key, Value value, string? indent) =>
        parent.Style == NodeStyle.Lines
            ? Source.WithOwnLineEnds(printer.Member(key, value, indent!.Length))
            : YamlPrinter.FlowMember(key, value);

    protected override string WriteValue(Node parent, Node old, Value value, string? indent)
    {
        var quote = old.End > old.Start ? Source[old.Start] : default;
        if (!value.IsString)
            return YamlPrinter.Flow(value);
        var staysDate =
            old.Value.IsString
            && YamlSchema.LooksLikeDate(Source[old.Start, old.End])
            && YamlSchema.LooksLikeDate(value.AsString());
        return staysDate
            ? value.AsString()
            : YamlScalars.WriteText(value.AsString(), isInFlow: parent.Style != NodeStyle.Lines, quote);
    }

    protected override string ReviseMember(Node parent, Member member, Value value, string? indent)
    {
        var old = (YamlNode)member.Node;
        var lead = Source[member.KeyEnd, old.Start];
        var tail = Source[old.End, member.End];
        var revised = Revise(old, value);
        var isEmptied = old.Style == NodeStyle.Lines && value.Count == 0;
        if (revised is not null && !isEmptied)
            return lead + revised + tail;
        var isInBlock = parent.Style == NodeStyle.Lines;
        var keepsTag = KeepsTag(old, value);
        var isInline = !isInBlock || StaysOnOneLine(old, value);
        var wasInline = old.End > old.Start && old.Style != NodeStyle.Lines && !IsBlockScalar(old);
        if (isInline && wasInline && keepsTag)
            return lead + WriteValue(parent, old, value, indent) + tail;

        // The layout changes, so all that follows the key is written anew.
        var indicator = IndicatorOf(member, isInBlock, indent);
        var properties = PropertiesOf(old, keepsTag);
        var lines = isInline
            ? " " + WriteValue(parent, old, value, indent)
            : printer.AfterIndicator(value, indent!.Length, isItem: member.Key is null && properties.Length == 0);
        if (isInBlock)
        {
            var lineEnd = lines.IndexOf('\n');
            lines = lines.Insert(lineEnd >= 0 ? lineEnd : lines.Length, CommentBeside(old, member));
        }

        // Of a block that lost all its members, only the comments are left.
        var comments = string.IsNullOrWhiteSpace(revised) ? "" : Source.NewLine + revised;
        return indicator + properties + Source.WithOwnLineEnds(lines) + comments;
    }

    private static bool EndsWith(StringBuilder text, string ending) =>
        text.Length > ending.Length && text.ToString(text.Length - ending.Length, ending.Length) == ending;

    // A standard tag such as !!int could contradict the new value. Any other stays, unless a scalar becomes a container
    // or the reverse.
    private static bool KeepsTag(YamlNode old, Value value) =>
        old.Tag is null || (!YamlSchema.IsStandard(old.Tag) && old.Value.IsContainer == value.IsContainer);

    /// <summary>The anchor and the tag, each after a space: <c> &amp;name !tag</c>.</summary>
    private static string PropertiesOf(YamlNode node, bool withTag)
    {
        var anchor = node.Anchor is null ? "" : $" &{node.Anchor}";
        if (!withTag || node.Tag is null)
            return anchor;
        return node.Tag[0] == '!' ? $"{anchor} {node.Tag}" : $"{anchor} !<{node.Tag}>";
    }

    /// <summary>Whether a new value in a block is written beside its key or dash, and not on lines below.</summary>
    private bool StaysOnOneLine(YamlNode old, Value value)
    {
        if (value.Count > 0)
            return old.Style == NodeStyle.Brackets && old.Value.Count > 0;
        var becomesBlockScalar = printer.AllowsBlocks && value.IsString && YamlScalars.SuitsBlock(value.AsString());
        return !becomesBlockScalar;
    }

    private bool IsBlockScalar(YamlNode node) => node.End > node.Start && Source[node.Start] is '|' or '>';

    /// <summary>The colon or dash before a value. A key that had no colon, as in <c>? key</c>, is given one.</summary>
    private string IndicatorOf(Member member, bool isInBlock, string? indent)
    {
        var node = (YamlNode)member.Node;
        if (member.Key is null || node.IndicatorEnd > member.KeyEnd)
            return Source[member.KeyEnd, node.IndicatorEnd];
        return isInBlock ? $"{Source.NewLine}{indent}:" : ":";
    }

    /// <summary>The value of a node, or of the anchor that it names, after the edits so far.</summary>
    private Value Edited(YamlNode node) => _editedAnchors.GetValueOrDefault(node.Target ?? node, node.Value);

    /// <summary>Whether a document starts with <c>---</c> or a directive, and not with the dash of an item.</summary>
    private bool HasMarker(Member document)
    {
        var first = Source.SkipTrivia(document.Start);
        return Source[first] is '-' or '%' && first < ((YamlNode)document.Node).IndicatorEnd;
    }

    /// <summary>The comment that ends a line, with the blanks before it.</summary>
    private static string CommentOf(string line)
    {
        var start = line.IndexOf(" #", StringComparison.Ordinal);
        return start < 0 ? "" : line[line[..start].TrimEnd().Length..];
    }

    private string CommentBeside(YamlNode old, Member member)
    {
        // What precedes the value, or a block's header, cannot hold a # other than a comment's.
        var headerEnd = IsBlockScalar(old) ? Source.LineEnd(old.Start) : old.Start;
        var header = Source[old.IndicatorEnd, headerEnd];
        var comments = SourceText.WithLineFeeds(header).Split('\n').Select(CommentOf);
        return string.Concat(comments) + Source[old.End, member.End].TrimEnd();
    }

    private string ReviseDocument(Member document, Value value, int end)
    {
        var root = (YamlNode)document.Node;
        var revised = Revise(root, value);
        if (revised is not null && (root.Style != NodeStyle.Lines || value.Count > 0))
            return Source[document.Start, root.Start] + revised + Source[root.End, end];

        // The value is printed anew, below the marker and the comments.
        var before = Source[document.Start, root.IndicatorEnd];
        var comments = root.Anchor is null && root.Tag is null ? Source[root.IndicatorEnd, root.Start] : "";
        before = (before + comments + revised).TrimEnd(' ', '\t');
        if (before is not ("" or [.., '\r' or '\n']))
            before += Source.NewLine;
        return before + Source.WithOwnLineEnds(printer.Document(value)) + Source[root.End, end];
    }
}
