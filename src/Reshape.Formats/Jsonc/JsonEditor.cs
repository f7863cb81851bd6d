using System.Text;
using System.Text.RegularExpressions;
using Reshape.Formats.Editing;
using Reshape.Formats.Text;
using Reshape.Values.Json;

namespace Reshape.Formats.Jsonc;

/// <summary>Edits JSON text, with or without comments. New text is indented and spaced as the file is.</summary>
internal sealed partial class JsonEditor(SourceText source, bool hasRecords) : Editor(source)
{
    private readonly JsonPlaces _places = new(source);

    protected override bool HasSlashComments => true;

    protected override string Gap { get; } =
        FirstColon().Match(source.Text) is { Success: true } colon ? colon.Groups[1].Value
        : hasRecords
        || (
            source.Text.Contains(',')
            && !source.Text.Contains(", ", StringComparison.Ordinal)
            && !source.Text.Trim().Contains('\n')
        )
            ? ""
        : " ";

    protected override string IndentUnit { get; } =
        !hasRecords && FirstIndent().Match(source.Text) is { Success: true } indent ? indent.Groups[1].Value : "  ";

    public string RewriteDocument(Value before, Value after)
    {
        var root = _places.NodeAt(0, before);
        var isOneLine = before.Count > 0 && Source.LineEnd(root.Start) >= root.End;
        return Source[0, root.Start]
            + (Revise(root, after) ?? Print(after, isOneLine ? null : ""))
            + Source[root.End, Source.Length];
    }

    public string RewriteRecords(Value before, Value after) => ReviseLines(_places.Records(before), after);

    protected override IReadOnlyList<Member> MembersOf(Node node) =>
        node.Style == NodeStyle.Lines ? node.Members : _places.MembersOf(node);

    protected override string WriteKey(Node parent, string key) => Quote(key);

    protected override string WriteMember(Node parent, string? key, Value value, string? indent) =>
        (key is null ? "" : $"{Quote(key)}:{Gap}") + Print(value, parent.Style == NodeStyle.Lines ? null : indent);

    protected override string WriteValue(Node parent, Node old, Value value, string? indent) =>
        WriteMember(parent, null, value, old.Value.Count > 0 && Source.LineEnd(old.Start) >= old.End ? null : indent);

    private static string Quote(string key) => Encoding.UTF8.GetString(JsonEscapes.Quote(key));

    private string Print(Value value, string? indent)
    {
        if (value.Count == 0 || (indent is null && Gap.Length == 0))
            return value.ToJson();
        // No line of indented JSON ends inside a string, so that its lines can be laid out anew.
        var text = new StringBuilder();
        foreach (var line in value.ToJson(indented: true).Split('\n'))
        {
            var content = line.AsSpan().TrimStart(' ');
            if (indent is null)
                text.Append(content).Append(content is [.., ','] ? Gap : "");
            else
                text.Append(text.Length == 0 ? "" : Source.NewLine + indent)
                    .AppendJoin("", Enumerable.Repeat(IndentUnit, (line.Length - content.Length) / 2))
                    .Append(content);
        }

        return text.ToString();
    }

    [GeneratedRegex("\"[ \t]*:( ?)")]
    private static partial Regex FirstColon();

    [GeneratedRegex(@"[\r\n]([ \t]+)[-""\[{0-9tfn]")]
    private static partial Regex FirstIndent();
}
