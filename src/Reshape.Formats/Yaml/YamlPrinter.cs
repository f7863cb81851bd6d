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

    public int MappingIndent { get; init; } = 2;

    /// <summary>How far the dashes of a list stand in from its key.</summary>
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

    public static string Flow(Value value)
    {
        if (value.Count == 0)
            return YamlScalars.Write(value, isInFlow: true);
        var members = new List<string>();
        Unfit.ForEach(value, (key, item) => members.Add(FlowMember(key, item)));
        return value.IsObject ? $"{{{string.Join(", ", members)}}}" : $"[{string.Join(", ", members)}]";
    }

    public static string FlowMember(string? key, Value value) =>
        key is null
            ? Flow(value)
            : $"{(YamlScalars.WriteKey(key, isInFlow: true) is { Length: > LongestSimpleKey } ? "? " : "")}{YamlScalars.WriteKey(key, isInFlow: true)}: {Flow(value)}";

    public string Document(Value value) =>
        value.Count > 0
            ? AppendMembers(new(), value, 0).ToString()
            : AppendValue(new(), value, 0, isItem: false).Remove(0, 1).ToString();

    /// <summary>A key and its value, or a dash and its item, starting at a column.</summary>
    public string Member(string? key, Value value, int column) => AppendMember(new(), key, value, column).ToString();

    /// <summary>What follows the colon or dash of a member that starts at a column.</summary>
    public string AfterIndicator(Value value, int column, bool isItem) =>
        AppendValue(new(), value, column, isItem).ToString();

    private StringBuilder AppendMembers(StringBuilder text, Value container, int column)
    {
        var start = text.Length;
        Unfit.ForEach(container, (key, value) =>
            AppendMember(text.Length == start ? text : text.Append('\n').Append(' ', column), key, value, column)
        );
        Limits.CheckSize(text.Length);
        return text;
    }

    private StringBuilder AppendMember(StringBuilder text, string? key, Value value, int column)
    {
        if (key is null)
            return AppendValue(text.Append('-'), value, column, isItem: true);
        var name = YamlScalars.WriteKey(key, isInFlow: false);
        _ =
            name.Length > LongestSimpleKey
                ? text.Append("? ").Append(name).Append('\n').Append(' ', column)
                : text.Append(name);
        return AppendValue(text.Append(':'), value, column, isItem: false);
    }

    private StringBuilder AppendValue(StringBuilder text, Value value, int column, bool isItem)
    {
        if (value.Count > 0)
        {
            column +=
                isItem ? 2
                : value.IsObject ? MappingIndent
                : ListIndent;
            return AppendMembers(isItem ? text.Append(' ') : text.Append('\n').Append(' ', column), value, column);
        }

        if (!AllowsBlocks || !value.IsString || value.AsString() is var lines && !YamlScalars.SuitsBlock(lines))
            return text.Append(' ').Append(YamlScalars.Write(value, isInFlow: false));
        text.Append(lines.EndsWith('\n') ? " |" : " |-");
        foreach (var line in lines.TrimEnd('\n').Split('\n'))
            text.Append('\n').Append(' ', line.Length == 0 ? 0 : column + (isItem ? 2 : MappingIndent)).Append(line);
        return text;
    }
}
