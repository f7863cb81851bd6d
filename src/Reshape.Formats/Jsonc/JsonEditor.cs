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

    protected override string Gap { get; } = GuessGap(source.Text, hasRecords);

    protected override string IndentUnit { get; } = GuessIndentUnit(source.Text, hasRecords);

    public string RewriteDocument(Value before, Value after)
    {
        var root = _places.NodeAt(0, before);
        var indent = IsOnOneLine(root) ? null : "";
        var revised = Revise(root, after) ?? Print(after, indent);
        return Source[0, root.Start] + revised + Source[root.End, Source.Length];
    }

    public string RewriteRecords(Value before, Value after) => ReviseLines(_places.Records(before), after);

    protected override IReadOnlyList<Member> MembersOf(Node node) =>
        node.Style == NodeStyle.Lines ? node.Members : _places.MembersOf(node);

    protected override string WriteKey(Node parent, string key) => Quote(key);

    protected override string WriteMember(Node parent, string? key, Value value, string? indent)
    {
        var label = key is null ? "" : $"{Quote(key)}:{Gap}";

        // A record of JSON Lines must stay on one line.
        return label + Print(value, parent.Style == NodeStyle.Lines ? null : indent);
    }

    protected override string WriteValue(Node parent, Node old, Value value, string? indent) =>
        WriteMember(parent, key: null, value, IsOnOneLine(old) ? null : indent);

    // A file is taken to space its commas as it does its first colon. With no colon, its commas are the evidence.
    private static string GuessGap(string text, bool hasRecords)
    {
        var colon = FirstColon().Match(text);
        if (colon.Success)
            return colon.Groups[1].Value;
        if (hasRecords)
            return "";
        var isCompact =
            text.Contains(',') && !text.Contains(", ", StringComparison.Ordinal) && !text.Trim().Contains('\n');
        return isCompact ? "" : " ";
    }

    private static string GuessIndentUnit(string text, bool hasRecords)
    {
        if (!hasRecords && FirstIndent().Match(text) is { Success: true } indent)
            return indent.Groups[1].Value;
        return "  ";
    }

    private static string Quote(string key) => Encoding.UTF8.GetString(JsonEscapes.Quote(key));

    /// <summary>Whether a container has members and keeps them on one line, as its replacement then should.</summary>
    private bool IsOnOneLine(Node node) => node.Value.Count > 0 && Source.LineEnd(node.Start) >= node.End;

    /// <summary>
    /// New JSON whose later lines start with <paramref name="indent"/>, or on one line if that is null.
    /// </summary>
    private string Print(Value value, string? indent)
    {
        if (value.Count == 0 || (indent is null && Gap.Length == 0))
            return value.ToJson();

        // No line of indented JSON ends inside a string, so its lines can be laid out anew.
        var text = new StringBuilder();
        foreach (var line in value.ToJson(indented: true).Split('\n'))
        {
            var content = line.AsSpan().TrimStart(' ');
            if (indent is null)
            {
                text.Append(content).Append(content is [.., ','] ? Gap : "");
                continue;
            }

            if (text.Length > 0)
                text.Append(Source.NewLine).Append(indent);
            var depth = (line.Length - content.Length) / 2;
            text.AppendJoin("", Enumerable.Repeat(IndentUnit, depth)).Append(content);
        }

        return text.ToString();
    }

    [GeneratedRegex("\"[ \t]*:( ?)")]
    private static partial Regex FirstColon();

    [GeneratedRegex(@"[\r\n]([ \t]+)[-""\[{0-9tfn]")]
    private static partial Regex FirstIndent();
}
