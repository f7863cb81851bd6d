using System.Text;
using System.Text.RegularExpressions;
using Reshape.Formats.Editing;
using Reshape.Formats.Text;
using Reshape.Values;
using Reshape.Values.Json;

namespace Reshape.Formats.Jsonc;

/// <summary>Edits JSON text, with or without comments. New text is indented and spaced as the file is.</summary>
internal sealed partial class JsonEditor(SourceText source, bool hasRecords, Lineage lineage) : Editor(source, lineage)
{
    private readonly JsonPlaces _places = new(source);

    /// <summary>What has moved in the document, or null while the text is for a value in a new place.</summary>
    private Moves<JsoncSource.Place>? _moves;

    protected override bool HasSlashComments => true;

    protected override string Gap { get; } = GuessGap(source.Text, hasRecords);

    protected override string IndentUnit { get; } = GuessIndentUnit(source.Text, hasRecords);

    public string RewriteDocument(Value before, Value after)
    {
        var root = _places.NodeAt(0, before);
        var indent = IsOnOneLine(root) ? null : "";
        _moves = new();
        var revised = Revise(root, after) ?? Print(after, indent);
        if (_moves.Settle(place => place.Parent))
            revised = Revise(root, after) ?? Print(after, indent);
        return Source[0, root.Start] + revised + Source[root.End, Source.Length];
    }

    public string RewriteRecords(Value before, Value after) => ReviseLines(_places.Records(before), after);

    protected override IReadOnlyList<Member> MembersOf(Node node) =>
        node.Style == NodeStyle.Lines ? node.Members : _places.MembersOf(node);

    protected override string WriteKey(Node parent, string key) => Quote(key);

    protected override string WriteMember(Node parent, string? key, Value value, string? indent)
    {
        // A record of JSON Lines must stay on one line.
        if (parent.Style == NodeStyle.Lines)
            indent = null;
        var above = CommentsAbove(value, indent);
        var label = key is null ? "" : $"{Quote(key)}:{Gap}";
        return above + label + Print(value, indent);
    }

    protected override bool Remove(Member member)
    {
        if (_moves is null || PlaceOf(member.Node.Value) is not { } place)
            return false;
        _moves.Vacate(place);
        return _moves.IsMoved(place);
    }

    // A value that is set takes its comment along only from another file. One from this file is about another place.
    protected override string NewTail(Node parent, PlannedMember planned)
    {
        var isNew = planned.OldIndex < 0;
        var takesComment =
            isNew || (IsForeign(planned.Value) && parent.Members[planned.OldIndex].Node.Value != planned.Value);
        return takesComment && parent.Style != NodeStyle.Lines ? CommentsOf(planned.Value).Beside : "";
    }

    protected override string WriteValue(Node parent, Node old, Value value, string? indent) =>
        Print(value, IsOnOneLine(old) || parent.Style == NodeStyle.Lines ? null : indent);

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

    private static JsoncSource.Place? PlaceOf(Value value) =>
        Origin.Of(value) is { Text: JsoncSource text } origin ? text.PlaceOf(origin.Node) : null;

    private static (string[] Above, string Beside) CommentsOf(Value value) =>
        Origin.Of(value).Text is JsoncSource text && PlaceOf(value) is { } place
            ? place.CommentsIn(text.Source)
            : ([], "");

    private bool IsForeign(Value value) => Origin.Of(value).Text is JsoncSource text && text.Source != Source;

    /// <summary>The lines that a value brings from above its old place. A copy leaves them with the original.</summary>
    private string CommentsAbove(Value value, string? indent)
    {
        if (indent is null || CommentsOf(value).Above is not [_, ..] comments)
            return "";
        var isMoved = IsForeign(value) || _moves?.Take(PlaceOf(value)!) == true;
        return isMoved ? string.Concat(comments.Select(comment => comment + Source.NewLine + indent)) : "";
    }

    /// <summary>
    /// The text that a container had in its old place, with its edits and comments, indented for the new one.
    /// </summary>
    private string? Excerpt(Value value, string indent)
    {
        if (Origin.Of(value).Text is not JsoncSource { Source: var from } || PlaceOf(value) is not { Node: var node })
            return null;
        if (new JsonEditor(from, hasRecords: false, new(guesses: false)).ReviseContent(node, value) is not { } text)
            return null;
        var oldIndent = from.IndentAt(node.Start);
        var lines = SourceText.WithLineFeeds(text).Split('\n');
        return string.Join(
            Source.NewLine,
            lines.Select(
                (line, i) =>
                    i > 0 && line.Length > 0 && line.StartsWith(oldIndent, StringComparison.Ordinal)
                        ? indent + line[oldIndent.Length..]
                        : line
            )
        );
    }

    /// <summary>A new container on several lines, some of whose members bring comments.</summary>
    private string PrintMembers(Value container, string indent)
    {
        var inner = indent + IndentUnit;
        var text = new StringBuilder(container.IsObject ? "{" : "[");
        for (var i = 0; i < container.Count; i++)
        {
            var value = container.Items[i];
            text.Append(Source.NewLine).Append(inner).Append(CommentsAbove(value, inner));
            if (container.IsObject)
                text.Append(Quote(container.Container.KeyAt(i))).Append(": ");
            text.Append(Print(value, inner))
                .Append(i + 1 < container.Count ? "," : "")
                .Append(CommentsOf(value).Beside);
        }

        return text.Append(Source.NewLine).Append(indent).Append(container.IsObject ? '}' : ']').ToString();
    }

    /// <summary>Whether a container has members and keeps them on one line, as its replacement then should.</summary>
    private bool IsOnOneLine(Node node) => node.Value.Count > 0 && Source.LineEnd(node.Start) >= node.End;

    /// <summary>
    /// New JSON whose later lines start with <paramref name="indent"/>, or on one line if that is null.
    /// </summary>
    private string Print(Value value, string? indent)
    {
        if (indent is not null && value.Count > 0 && Lineage.HoldsAny(value, origin => origin is JsoncSource))
            return Excerpt(value, indent) ?? PrintMembers(value, indent);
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
