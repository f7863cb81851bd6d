using Reshape.Formats.Editing;
using Reshape.Formats.Text;
using Reshape.Values;

namespace Reshape.Formats.Yaml;

/// <summary>
/// Edits YAML text. A place keeps its anchor and the comment on its line, whatever is set there. A tag and a spelling
/// belong to the value, but a scalar that is set keeps the tag and the kind of quote of the one before it.
/// </summary>
internal sealed class YamlEditor(SourceText source, YamlWriting writing, Lineage lineage) : Editor(source, lineage)
{
    /// <summary>Whether the text is for a value that was moved or copied. A copy must not repeat the anchors.</summary>
    public bool IsInNewPlace { get; init; }

    /// <summary>
    /// False for the edited copy of an alias, which must not become the anchor for the other aliases.
    /// </summary>
    public bool TakesAnchors { get; init; } = true;

    private YamlPrinter Printer => writing.Printer;

    /// <summary>The text of a document, up to where the next one starts.</summary>
    public string ReviseDocument(Member document, Value value, int end)
    {
        var root = (YamlNode)document.Node;
        var indicatorEnd = Math.Min(root.Properties.IndicatorEnd, root.Start);
        writing.Anchors.Open(root);
        var revised = Revise(root, value);
        if (revised is not null && (root.Style != NodeStyle.Lines || value.Count > 0))
            return Source[document.Start, indicatorEnd]
                + Lead(root, indicatorEnd, root.Anchor, value)
                + revised
                + Source[root.End, end];

        // The value is printed anew, below the marker and the comments.
        VacateMembers(root);
        var before = Source[document.Start, root.Properties.IsEmpty ? root.Start : root.Properties.Start];
        before = (before + revised).TrimEnd(' ', '\t');
        if (before is not ("" or [.., '\r' or '\n']))
            before += Source.NewLine;
        return before + Source.WithOwnLineEnds(Printer.Document(value)) + Source[root.End, end];
    }

    /// <summary>
    /// Adds the text of a node, which now has this value, to an excerpt. It does so only if the text suits the place.
    /// </summary>
    public YamlExcerpt Excerpt(YamlNode node, Value value, bool isInFlow, YamlExcerpt bare)
    {
        var isBlock = node.Style == NodeStyle.Lines;
        var isUnbracketedPair = node.Style == NodeStyle.Whole && node.Value.IsContainer;
        var hasOwnLines = isBlock || IsBlockScalar(node) || Source.LineEnd(node.Start) < node.End;
        if (
            isUnbracketedPair
            || (isInFlow && hasOwnLines)
            || (isBlock && value.Count == 0)
            || (!isBlock && node.Member is null)
        )
            return bare;
        if (ReviseContent(node, value) is not { } text || (isInFlow && !YamlScalars.CanStandInFlow(text, value)))
            return bare;

        // The comments at the end of a block go with it, and so do those between a key and a value on a later line.
        var keyLineEnd = Source.LineEnd(node.Properties.End);
        var startsBelow = !isBlock && !isInFlow && !IsBlockScalar(node) && keyLineEnd < node.Start;
        if (isBlock || startsBelow)
            text += Source[node.End, node.Member?.End ?? node.End];
        if (startsBelow)
        {
            text = Source[keyLineEnd, node.Start] + text;
            bare = bare with { Comment = CommentOf(Source[node.Properties.End, keyLineEnd]) };
        }

        // Text that starts after a dash is given the indentation of its later lines.
        var column = Source.ColumnOf(isBlock ? node.Members[0].Start : node.Member!.Start);
        text = new string(' ', isBlock ? Source.ColumnOf(node.Start) : 0) + SourceText.WithLineFeeds(text);
        text = SourceText.Outdent(text, column);
        if (isBlock)
            text = text.TrimStart('\n');
        if (IsBlockScalar(node))
            text = text.Remove(HeaderEnd(node) - node.Start, Source.LineEnd(node.Start) - HeaderEnd(node));
        return bare with { Text = text, IsBlock = isBlock, Tag = value.IsContainer ? bare.Tag : node.Properties.Tag };
    }

    /// <summary>The comments on the line of a node's key or dash, with the blanks before them.</summary>
    public string CommentBeside(YamlNode node)
    {
        if (node.Parent?.Style != NodeStyle.Lines)
            return "";

        // What precedes the value, or a block's header, cannot hold a # other than a comment's.
        var headerEnd = IsBlockScalar(node) ? Source.LineEnd(node.Start) : node.Start;
        var header = Source[node.Properties.IndicatorEnd, headerEnd];
        var comments = SourceText.WithLineFeeds(header).Split('\n').Select(CommentOf);
        var tail = node.Style == NodeStyle.Lines ? "" : Source[node.End, node.Member!.End].TrimEnd();
        return string.Concat(comments) + (tail is ['#', ..] ? " " : "") + tail;
    }

    protected override string? Revise(Node node, Value value)
    {
        var yaml = (YamlNode)node;
        if (yaml.Target is not null)
            return writing.Anchors.StaysAlias(yaml, value) ? Source[node.Start, node.End] : null;

        // A tag can be taken off the old text, but one that is new needs the text to be laid out anew.
        var tag = TagFor(yaml, value);
        if (tag != Marks.TagOf(node.Value) && (tag is not null || !value.IsContainer))
            return null;
        return base.Revise(node, value);
    }

    protected override string? ReviseContent(Node node, Value value) =>
        ((YamlNode)node).IsOpenEnded && writing.Reuse != Reuse.All ? null : base.ReviseContent(node, value);

    protected override bool CanCopy(Node node) => !((YamlNode)node).HoldsDependence || node.Style == NodeStyle.Whole;

    protected override Func<string, Value, bool>? Inheritance(Node node, Value value)
    {
        var merges = node.Members.Where(member => member.Key is null).Select(member => (YamlNode)member.Node).ToList();
        if (merges.Count == 0)
            return null;
        var inherited = YamlMappings.Inherit(
            Value.Array(merges.Select(merge => YamlMappings.Inherit(Merged(merge, node, value))))
        );
        if (inherited.IsMissing)
            return null;

        // A merge cannot leave a key out, so the mapping then gets a copy of its own of the others.
        bool Inherits(string key, Value wanted) =>
            writing.Anchors.KeepsSharing(inherited[key], node.Value[key], wanted);
        if (!inherited.Keys.All(key => !value[key].IsMissing || Inherits(key, default)))
            return null;
        merges.ForEach(writing.Anchors.AddUnchanged);
        return Inherits;
    }

    protected override bool Remove(Member member)
    {
        if (IsInNewPlace)
            return false;
        writing.Vacate(member.Node);
        return writing.MovedComments.IsMoved((YamlNode)member.Node);
    }

    protected override string WriteKey(Node parent, string key) =>
        YamlScalars.WriteText(key, isInFlow: parent.Style != NodeStyle.Lines);

    protected override string WriteMember(Node parent, string? key, Value value, string? indent) =>
        parent.Style == NodeStyle.Lines
            ? Source.WithOwnLineEnds(Printer.Member(parent.Value, key, value, indent!.Length))
            : Printer.FlowMember(parent.Value, key, value);

    protected override string WriteValue(Node parent, Node old, Value value, string? indent)
    {
        var isInFlow = parent.Style != NodeStyle.Lines;
        if (!value.IsString || YamlSource.SpellingOf(value) is not null)
            return Printer.Inline(value, isInFlow);
        var staysDate =
            old.Value.IsString
            && YamlSchema.LooksLikeDate(Source[old.Start, old.End])
            && YamlSchema.LooksLikeDate(value.AsString());
        var quote = old.End > old.Start ? Source[old.Start] : default;
        return staysDate ? value.AsString() : YamlScalars.WriteText(value.AsString(), isInFlow, quote);
    }

    protected override string ReviseMember(Node parent, Member member, Value value, string? indent)
    {
        var old = (YamlNode)member.Node;
        if (old.KeyNode is { } key)
            writing.Anchors.AddUnchanged(key);
        var keepsAnchor = old.Anchor is not null && (!IsInNewPlace || (TakesAnchors && writing.MovedAnchors.Take(old)));
        if (!keepsAnchor)
            return ReviseMember(parent, old, value, indent, anchor: null);
        writing.Anchors.Open(old);
        var text = ReviseMember(parent, old, value, indent, old.Anchor);
        writing.Anchors.Close(old, value);
        return text;
    }

    /// <summary>The comment that ends a line, with the blanks before it.</summary>
    private static string CommentOf(string line)
    {
        var start = line.IndexOf('#');
        while (start > 0 && line[start - 1] is not (' ' or '\t'))
            start = line.IndexOf('#', start + 1);
        return start < 0 ? "" : (start == 0 ? " " : "") + line[line[..start].TrimEnd().Length..];
    }

    /// <summary>The value that an edited container has at the place of a node inside it, or missing.</summary>
    private static Value ValueAt(YamlNode? inner, Node container, Value edited)
    {
        if (inner is null || inner == container)
            return inner is null ? default : edited;
        var parent = ValueAt(inner.Parent, container, edited);
        if (inner.Member?.Key is { } key)
            return parent[key];
        return parent.FirstOrDefault(item => Origin.Of(item).SharesNode(Origin.Of(inner.Value)));
    }

    private string ReviseMember(Node parent, YamlNode old, Value value, string? indent, string? anchor)
    {
        var member = old.Member!;
        var tail = Source[old.End, member.End];
        var revised = Revise(old, value);
        var isEmptied = old.Style == NodeStyle.Lines && value.Count == 0;
        if (revised is not null && !isEmptied)
            return Lead(old, member.KeyEnd, anchor, value) + revised + tail;

        VacateMembers(old);
        var isInBlock = parent.Style == NodeStyle.Lines;
        var excerpt = Replacement(parent, old, value, anchor);
        var wasInline = old.End > old.Start && old.Style != NodeStyle.Lines && !IsBlockScalar(old);
        var isInline = excerpt.Text is { Length: > 0 } text && !excerpt.IsBlock && !text.Contains('\n');
        var keepsLine =
            excerpt.Anchor == old.Anchor && excerpt.Tag == old.Properties.Tag && excerpt.Comment == CommentBeside(old);
        if (isInline && wasInline && keepsLine && Source[member.KeyEnd, old.Start] is not [.., ':'])
            return Source[member.KeyEnd, old.Start] + excerpt.Text + (tail is ['#', ..] ? " " : "") + tail;

        // The layout changes, so all that follows the key is written anew.
        var lines = isInBlock
            ? Printer.AfterIndicator(value, excerpt, indent!.Length, isItem: member.Key is null)
            : $"{excerpt.Properties} {excerpt.Text}";
        if (!isInBlock && member.Key is null)
            lines = lines[1..];

        // Of a block that lost all its members, only the comments are left.
        var comments = string.IsNullOrWhiteSpace(revised) ? "" : Source.NewLine + revised;
        if (revised is not null)
            comments += tail;
        return IndicatorOf(member, isInBlock, indent) + Source.WithOwnLineEnds(lines) + comments;
    }

    /// <summary>What is written for a value that takes the place of another.</summary>
    private YamlExcerpt Replacement(Node parent, YamlNode old, Value value, string? anchor)
    {
        var isInBlock = parent.Style == NodeStyle.Lines;
        var excerpt = writing.ExcerptOf(value, isInFlow: !isInBlock, mayTakeAnchor: anchor is null);

        // A comment from another file is about the new value. One from this file is about another place.
        var comment = CommentBeside(old);
        if (comment.Length > 0 && !(writing.IsForeign(value) && excerpt.Comment.Length > 0))
            excerpt = excerpt with { Comment = comment };
        excerpt = excerpt with { Anchor = anchor ?? excerpt.Anchor };
        if (excerpt.Text is not null)
            return excerpt;
        var staysInline = !isInBlock || StaysOnOneLine(old, value);
        return excerpt with
        {
            Tag = TagFor(old, value),
            Text = staysInline ? WriteValue(parent, old, value, indent: null) : null,
        };
    }

    private void VacateMembers(YamlNode node)
    {
        foreach (var member in node.Members)
            Remove(member);
    }

    /// <summary>The tag of a value that is written at a node. A new container inherits none, nor does null.</summary>
    private string? TagFor(YamlNode old, Value value)
    {
        if (YamlSource.OriginOf(value).Exists || Marks.TagOf(value) is not null)
            return Marks.TagOf(value);
        if (value.Form == Form.Null && old.Value.Form != Form.Null)
            return null;
        var inherits = value.IsContainer ? Lineage.Guesses && old.Value.IsContainer : !old.Value.IsContainer;
        return inherits ? Marks.TagOf(old.Value) : null;
    }

    /// <summary>The text before a node whose content stays, without the anchor or the tag if it loses them.</summary>
    private string Lead(YamlNode node, int from, string? anchor, Value value)
    {
        var old = node.Properties;
        var keepsTag = TagFor(node, value) == Marks.TagOf(node.Value);
        if (old.IsEmpty || (anchor == old.Anchor && keepsTag))
            return Source[from, node.Start];
        var properties = new YamlExcerpt { Anchor = anchor, Tag = keepsTag ? old.Tag : null }.Properties;
        var before = Source[from, old.Start];
        var after = Source[old.End, node.Start];
        if (properties.Length > 0)
            return before + properties[1..] + after;
        return after is ['\r' or '\n', ..] or "" ? before.TrimEnd(' ') + after : before + after.TrimStart(' ');
    }

    /// <summary>What a merge now brings in, or missing if an anchor that it needs is gone.</summary>
    private Value Merged(YamlNode merge, Node mapping, Value edited)
    {
        // An anchor inside the mapping itself has not been written yet.
        if (merge.Target is { } target)
            return writing.Anchors.ValueOf(target) is { IsMissing: false } value
                ? value
                : ValueAt(target, mapping, edited);
        return merge.Value.IsArray
            ? Value.Array(merge.Members.Select(item => Merged((YamlNode)item.Node, mapping, edited)))
            : merge.Value;
    }

    /// <summary>Whether a new value in a block is written beside its key or dash, and not on lines below.</summary>
    private bool StaysOnOneLine(YamlNode old, Value value)
    {
        if (value.Count > 0)
            return old.Style == NodeStyle.Brackets && old.Value.Count > 0;
        var becomesBlockScalar = Printer.AllowsBlocks && value.IsString && YamlScalars.SuitsBlock(value.AsString());
        return !becomesBlockScalar;
    }

    private bool IsBlockScalar(YamlNode node) => node.End > node.Start && Source[node.Start] is '|' or '>';

    /// <summary>Where the header of a block of text ends, before any comment.</summary>
    private int HeaderEnd(YamlNode block)
    {
        var end = block.Start + 1;
        while (Source[end] is '+' or '-' or (>= '1' and <= '9'))
            end++;
        return end;
    }

    /// <summary>The colon or dash before a value. A key that had no colon, as in <c>? key</c>, is given one.</summary>
    private string IndicatorOf(Member member, bool isInBlock, string? indent)
    {
        var indicatorEnd = ((YamlNode)member.Node).Properties.IndicatorEnd;
        if (member.Key is null || indicatorEnd > member.KeyEnd)
            return Source[member.KeyEnd, indicatorEnd];
        return isInBlock ? $"{Source.NewLine}{indent}:" : ":";
    }
}
