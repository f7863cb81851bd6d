using System.Text;
using Reshape.Formats.Documents;
using Reshape.Formats.Editing;
using Reshape.Formats.Text;
using Reshape.Values;

namespace Reshape.Formats.Yaml;

/// <summary>Writes values as YAML, with no line end after the last line.</summary>
internal sealed record YamlPrinter
{
    // A longer key needs a question mark before it.
    private const int LongestSimpleKey = 1000;

    // The width of "- ".
    private const int DashWidth = 2;

    /// <summary>How far the keys of a mapping are indented from its own key.</summary>
    public int MappingIndent { get; init; } = 2;

    /// <summary>How far the dashes of a list are indented from its key.</summary>
    public int ListIndent { get; init; } = 2;

    /// <summary>Whether text of several lines may be a literal block.</summary>
    public bool AllowsBlocks { get; init; } = true;

    /// <summary>
    /// What gives values their old text and comments. Without it they keep only their tags and spellings.
    /// </summary>
    public YamlWriting? Writing { get; init; }

    /// <summary>A printer that indents as the documents do.</summary>
    public static YamlPrinter Like(SourceText source, IEnumerable<Member> documents)
    {
        var mapping = Math.Max(2, Indents(documents, ofMappings: true).FirstOrDefault(2));
        return new()
        {
            MappingIndent = mapping,
            ListIndent = Math.Max(0, Indents(documents, ofMappings: false).FirstOrDefault(mapping)),
        };

        IEnumerable<int> Indents(IEnumerable<Member> members, bool ofMappings) =>
            members
                .Where(member => member.Node.Style == NodeStyle.Lines)
                .SelectMany(member =>
                    member.Key is not null && member.Node.Value.IsObject == ofMappings
                        ? [Column(member.Node.Members[0]) - Column(member)]
                        : Indents(member.Node.Members, ofMappings)
                );

        int Column(Member member) => source.ColumnOf(member.Start);
    }

    /// <summary>The tag that a value keeps in any layout.</summary>
    public static YamlExcerpt MarksOf(Value value) =>
        Marks.TagOf(value) is { } tag ? new() { Tag = tag } : YamlExcerpt.None;

    /// <summary>A value on one line, as in <c>{a: [1, 2]}</c>, without its own tag.</summary>
    public string Inline(Value value, bool isInFlow)
    {
        if (value.Count == 0)
            return YamlSource.SpellingOf(value) ?? YamlScalars.Write(value, isInFlow);
        var members = new List<string>();
        FormatErrors.ForEachChild(value, (key, item) => members.Add(FlowMember(value, key, item)));
        return value.IsObject ? $"{{{string.Join(", ", members)}}}" : $"[{string.Join(", ", members)}]";
    }

    public string FlowMember(Value parent, string? key, Value value)
    {
        var excerpt = ExcerptOf(value, isInFlow: true);
        var text = $"{excerpt.Properties} {excerpt.Text ?? Inline(value, isInFlow: true)}";
        if (key is null)
            return text[1..];
        var name = Key(parent, key, value, isInFlow: true);
        var prefix = name.Length > LongestSimpleKey ? "? " : "";
        return $"{prefix}{name}:{text}";
    }

    public string Document(Value value)
    {
        var excerpt = value.Count > 0 ? ExcerptOf(value, isInFlow: false) : MarksOf(value);
        if (value.Count > 0)
        {
            var text = new StringBuilder(Writing?.CommentsAtTop(value));
            if (excerpt.Properties.Length > 0)
                text.Append(excerpt.Properties.TrimStart()).Append('\n');
            return (excerpt.IsBlock ? text.Append(excerpt.Text) : AppendMembers(text, value, column: 0)).ToString();
        }

        // Scripts compare a lone answer with true, false and null, and every reader takes those as it does True and ~.
        if (value.Form <= Form.True && excerpt.Tag is null)
            return value.ToJson();

        // No colon comes before it, so the space that would follow one is taken off.
        return AppendValue(new(), value, excerpt, column: 0, isItem: false).Remove(0, 1).ToString();
    }

    /// <summary>A key and its value, or a dash and its item, starting at a column.</summary>
    public string Member(Value parent, string? key, Value value, int column) =>
        AppendMember(new(), parent, key, value, column).ToString();

    /// <summary>What follows the colon or dash of a member that starts at a column.</summary>
    public string AfterIndicator(Value value, YamlExcerpt excerpt, int column, bool isItem) =>
        AppendValue(new(), value, excerpt, column, isItem).ToString();

    private static string Key(Value parent, string key, Value value, bool isInFlow)
    {
        if ((YamlSource.TagOfKey(value, key) ?? YamlSource.TagOfKey(parent, key)) is { } tag)
            return $"{tag} {YamlScalars.WriteText(key, isInFlow)}";
        var wasBare =
            YamlSchema.MayLookTyped(key) && (YamlSource.HadBareKey(value, key) || YamlSource.HadBareKey(parent, key));
        return wasBare ? key : YamlScalars.WriteText(key, isInFlow);
    }

    /// <summary>Adds lines, of which all but the first are indented. An empty line stays empty.</summary>
    private static StringBuilder AppendIndented(StringBuilder text, ReadOnlySpan<char> lines, int column)
    {
        foreach (var range in lines.Split('\n'))
        {
            var line = lines[range];
            if (range.Start.Value > 0)
                text.Append('\n').Append(' ', line.IsEmpty ? 0 : column);
            text.Append(line);
        }

        return text;
    }

    private YamlExcerpt ExcerptOf(Value value, bool isInFlow) => Writing?.ExcerptOf(value, isInFlow) ?? MarksOf(value);

    private StringBuilder AppendMembers(StringBuilder text, Value container, int column)
    {
        var start = text.Length;
        FormatErrors.ForEachChild(container, (key, value) =>
        {
            if (text.Length > start)
                text.Append('\n').Append(' ', column);
            AppendMember(text, container, key, value, column);
        });
        Limits.CheckSize(text.Length);
        return text;
    }

    private StringBuilder AppendMember(StringBuilder text, Value parent, string? key, Value value, int column)
    {
        foreach (var comment in Writing?.CommentsAbove(value) ?? [])
            text.Append(comment).Append('\n').Append(' ', column);
        var excerpt = ExcerptOf(value, isInFlow: false);
        if (key is null)
            return AppendValue(text.Append('-'), value, excerpt, column, isItem: true);
        var name = Key(parent, key, value, isInFlow: false);
        if (name.Length > LongestSimpleKey)
            text.Append("? ").Append(name).Append('\n').Append(' ', column);
        else
            text.Append(name);
        return AppendValue(text.Append(':'), value, excerpt, column, isItem: false);
    }

    private StringBuilder AppendValue(StringBuilder text, Value value, YamlExcerpt excerpt, int column, bool isItem)
    {
        text.Append(excerpt.Properties);
        if (excerpt.IsBlock || (excerpt.Text is null && value.Count > 0))
            return AppendBlock(text, value, excerpt, column, isItem);
        var body = excerpt.Text
            ?? LiteralBlock(value, isItem ? DashWidth : MappingIndent)
            ?? Inline(value, isInFlow: false);
        if (body is [not '\n', ..])
            text.Append(' ');

        // The comment stays on the line of the key if the value is on those below.
        var headerEnd = body is ['|' or '>' or '\n', ..] ? body.IndexOf('\n') : -1;
        return AppendIndented(text, body.Insert(headerEnd < 0 ? body.Length : headerEnd, excerpt.Comment), column);
    }

    private StringBuilder AppendBlock(StringBuilder text, Value value, YamlExcerpt excerpt, int column, bool isItem)
    {
        var indent = value.IsObject ? MappingIndent : ListIndent;
        column += isItem ? DashWidth : indent;

        // The first member of an item shares the line of its dash, if nothing else is there.
        if (isItem && excerpt.Properties.Length == 0 && excerpt.Comment.Length == 0 && excerpt.Text is not [' ', ..])
            text.Append(' ');
        else
            text.Append(excerpt.Comment).Append('\n').Append(' ', column);
        return excerpt.Text is null ? AppendMembers(text, value, column) : AppendIndented(text, excerpt.Text, column);
    }

    /// <summary>Text of several lines as a block, or null for any other value.</summary>
    private string? LiteralBlock(Value value, int indent)
    {
        if (!AllowsBlocks || !value.IsString || value.Form == Form.PlainText)
            return null;
        var lines = value.AsString();
        if (!YamlScalars.SuitsBlock(lines))
            return null;
        var header = new StringBuilder(lines.EndsWith('\n') ? "|" : "|-");
        return AppendIndented(header, "\n" + lines.TrimEnd('\n'), indent).ToString();
    }
}
