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
    private readonly Dictionary<YamlNode, Value> _editedAnchors = [];

    /// <summary>The text with one document for each of the values.</summary>
    public string Rewrite(List<Member> documents, Value values)
    {
        var sources = Alignment.Of([.. documents.Select(document => document.Node.Value)], values.Container.Items);
        var text = new StringBuilder(documents is [var first, ..] ? Source[0, first.Start] : Source.Text);
        var marker = $"{Source.NewLine}---{Source.NewLine}";
        for (var i = 0; i < sources.Length; i++)
        {
            var (index, value) = (sources[i], values[i]);
            var own =
                index < 0
                    ? Source.WithOwnLineEnds(printer.Document(value) + "\n")
                    : ReviseDocument(
                        documents[index],
                        value,
                        index + 1 < documents.Count ? documents[index + 1].Start : Source.Length
                    );
            text.Append(text.Length == 0 || text[^1] is '\r' or '\n' ? "" : Source.NewLine);
            var isMarked =
                i == 0
                || (index >= 0 && HasMarker(documents[index]))
                || (text.Length > marker.Length && text.ToString(text.Length - marker.Length, marker.Length) == marker);
            text.Append(isMarked ? "" : "---" + Source.NewLine).Append(own);
        }

        return text.ToString();
    }

    protected override string? Revise(Node node, Value value)
    {
        var yaml = (YamlNode)node;
        if (yaml.Anchor is not null)
            _editedAnchors[yaml] = value;
        return yaml.Target is null ? base.Revise(node, value)
            : Equality.AreIdentical(Edited(yaml), value) || Equality.AreIdentical(node.Value, value)
                ? Source[node.Start, node.End]
            : null;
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
        var (lead, tail) = (Source[member.KeyEnd, old.Start], Source[old.End, member.End]);
        var revised = Revise(old, value);
        var isEmptied = old.Style == NodeStyle.Lines && value.Count == 0;
        if (revised is not null && !isEmptied)
            return lead + revised + tail;
        var isInBlock = parent.Style == NodeStyle.Lines;
        var keepsTag =
            old.Tag is null || (!YamlSchema.IsStandard(old.Tag) && old.Value.IsContainer == value.IsContainer);
        var isInline =
            !isInBlock
            || (
                value.Count == 0
                    ? !(printer.AllowsBlocks && value.IsString && YamlScalars.SuitsBlock(value.AsString()))
                    : old.Style == NodeStyle.Brackets && old.Value.Count > 0
            );
        var properties =
            (old.Anchor is null ? "" : $" &{old.Anchor}")
            + (
                keepsTag && old.Tag is not null
                    ? old.Tag[0] == '!'
                        ? $" {old.Tag}"
                        : $" !<{old.Tag}>"
                    : ""
            );
        var wasInline = old.End > old.Start && old.Style != NodeStyle.Lines && Source[old.Start] is not ('|' or '>');
        if (isInline && wasInline && keepsTag)
            return lead + WriteValue(parent, old, value, indent) + tail;
        var indicator =
            member.Key is null || old.Introduced > member.KeyEnd ? Source[member.KeyEnd, old.Introduced]
            : isInBlock ? $"{Source.NewLine}{indent}:"
            : ":";
        var lines = isInline
            ? " " + WriteValue(parent, old, value, indent)
            : printer.AfterIndicator(value, indent!.Length, isItem: member.Key is null && properties.Length == 0);
        var firstLine = lines.IndexOf('\n') is >= 0 and var end ? end : lines.Length;
        var comments = string.IsNullOrWhiteSpace(revised) ? "" : Source.NewLine + revised;
        return indicator
            + properties
            + Source.WithOwnLineEnds(lines.Insert(firstLine, isInBlock ? CommentBeside(old, member) : ""))
            + comments;
    }

    private Value Edited(YamlNode node) => _editedAnchors.GetValueOrDefault(node.Target ?? node, node.Value);

    private bool HasMarker(Member document) =>
        Source[Source.SkipTrivia(document.Start)] is '-' or '%'
        && Source.SkipTrivia(document.Start) < ((YamlNode)document.Node).Introduced;

    private string CommentBeside(YamlNode old, Member member)
    {
        // What precedes the value, or a block's header, cannot hold a # other than a comment's.
        var header = Source[
            old.Introduced,
            Source[old.Start] is '|' or '>' && old.End > old.Start ? Source.LineEnd(old.Start) : old.Start
        ];
        var comments = SourceText
            .WithLineFeeds(header)
            .Split('\n')
            .Select(line =>
                line.IndexOf(" #", StringComparison.Ordinal) is >= 0 and var at
                    ? line[line[..at].TrimEnd().Length..]
                    : ""
            );
        return string.Concat(comments) + Source[old.End, member.End].TrimEnd();
    }

    private string ReviseDocument(Member document, Value value, int end)
    {
        var root = (YamlNode)document.Node;
        var revised = Revise(root, value);
        if (revised is not null && (root.Style != NodeStyle.Lines || value.Count > 0))
            return Source[document.Start, root.Start] + revised + Source[root.End, end];
        var before = Source[document.Start, root.Introduced];
        var comments = root.Anchor is null && root.Tag is null ? Source[root.Introduced, root.Start] : "";
        before = (before + comments + revised).TrimEnd(' ', '\t');
        return before
            + (before is "" or [.., '\r' or '\n'] ? "" : Source.NewLine)
            + Source.WithOwnLineEnds(printer.Document(value))
            + Source[root.End, end];
    }
}
