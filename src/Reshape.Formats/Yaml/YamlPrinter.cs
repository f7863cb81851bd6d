using System.Text;
using Reshape.Formats.Documents;
using Reshape.Formats.Editing;
using Reshape.Formats.Text;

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

        int Column(Member member) => member.Start - source.LineStart(member.Start);
    }

    /// <summary>A value on one line, as in <c>{a: [1, 2]}</c>.</summary>
    public static string Flow(Value value)
    {
        if (value.Count == 0)
            return YamlScalars.Write(value, isInFlow: true);
        var members = new List<string>();
        FormatErrors.ForEachChild(value, (key, item) => members.Add(FlowMember(key, item)));
        return value.IsObject ? $"{{{string.Join(", ", members)}}}" : $"[{string.Join(", ", members)}]";
    }

    public static string FlowMember(string? key, Value value)
    {
        if (key is null)
            return Flow(value);
        var name = YamlScalars.WriteKey(key, isInFlow: true);
        var prefix = name.Length > LongestSimpleKey ? "? " : "";
        return $"{prefix}{name}: {Flow(value)}";
    }

    public string Document(Value value)
    {
        if (value.Count > 0)
            return AppendMembers(new(), value, column: 0).ToString();

        // No colon comes before it, so the space that would follow one is taken off.
        return AppendValue(new(), value, column: 0, isItem: false).Remove(0, 1).ToString();
    }

    /// <summary>A key and its value, or a dash and its item, starting at a column.</summary>
    public string Member(string? key, Value value, int column) => AppendMember(new(), key, value, column).ToString();

    /// <summary>What follows the colon or dash of a member that starts at a column.</summary>
    public string AfterIndicator(Value value, int column, bool isItem) =>
        AppendValue(new(), value, column, isItem).ToString();

    private StringBuilder AppendMembers(StringBuilder text, Value container, int column)
    {
        var start = text.Length;
        FormatErrors.ForEachChild(container, (key, value) =>
        {
            if (text.Length > start)
                text.Append('\n').Append(' ', column);
            AppendMember(text, key, value, column);
        });
        Limits.CheckSize(text.Length);
        return text;
    }

    private StringBuilder AppendMember(StringBuilder text, string? key, Value value, int column)
    {
        if (key is null)
            return AppendValue(text.Append('-'), value, column, isItem: true);
        var name = YamlScalars.WriteKey(key, isInFlow: false);
        if (name.Length > LongestSimpleKey)
            text.Append("? ").Append(name).Append('\n').Append(' ', column);
        else
            text.Append(name);
        return AppendValue(text.Append(':'), value, column, isItem: false);
    }

    private StringBuilder AppendValue(StringBuilder text, Value value, int column, bool isItem)
    {
        if (value.Count > 0)
        {
            // The first member of an item shares the line of its dash.
            if (isItem)
                return AppendMembers(text.Append(' '), value, column + DashWidth);
            column += value.IsObject ? MappingIndent : ListIndent;
            return AppendMembers(text.Append('\n').Append(' ', column), value, column);
        }

        if (AllowsBlocks && value.IsString)
        {
            var lines = value.AsString();
            if (YamlScalars.SuitsBlock(lines))
                return AppendLiteralBlock(text, lines, column + (isItem ? DashWidth : MappingIndent));
        }

        return text.Append(' ').Append(YamlScalars.Write(value, isInFlow: false));
    }

    private static StringBuilder AppendLiteralBlock(StringBuilder text, string lines, int column)
    {
        text.Append(lines.EndsWith('\n') ? " |" : " |-");
        foreach (var line in lines.TrimEnd('\n').Split('\n'))
            text.Append('\n').Append(' ', line.Length == 0 ? 0 : column).Append(line);
        return text;
    }
}
