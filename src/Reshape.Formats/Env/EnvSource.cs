using Reshape.Formats.Editing;
using Reshape.Formats.Text;
using Reshape.Values;

namespace Reshape.Formats.Env;

/// <summary>
/// A .env file that has been read. It is the origin of its values, each of which is numbered as its line is.
/// </summary>
internal sealed class EnvSource : DocumentSource
{
    public EnvSource(SourceText source, Warnings warnings)
        : base(source)
    {
        var parsed = new EnvParser(source, warnings).Parse();
        var members = parsed.Members.Select(WithOrigin).ToList();
        var values = Value.Object(members.Select(member => KeyValuePair.Create(member.Key!, member.Node.Value)));
        Root = new(Stamp(values, members.Count), parsed.Start, parsed.End)
        {
            Style = NodeStyle.Lines,
            Members = members,
        };
        Documents = [Root.Value];
    }

    public Node Root { get; }

    private ILookup<string?, Member> Lines => field ??= Root.Members.ToLookup(line => line.Key);

    /// <summary>
    /// The text of a value in which a shell or Compose may expand something, with its quotes, or null for any other.
    /// </summary>
    public static string? SpellingOf(Value value) => Marks.SpellingOf(value, EnvFormat.Instance.Name);

    /// <summary>The comment on the line that a value was read from, with the blanks before it.</summary>
    public static string CommentBeside(Value value)
    {
        if (Origin.Of(value) is not { Text: EnvSource text } origin)
            return "";
        var member = text.Root.Members[origin.Node];
        var comment = text.Source[member.Node.End, member.End].TrimEnd();
        return comment is ['#', ..] ? " " + comment : comment;
    }

    /// <summary>Whether a line starts with <c>export</c>.</summary>
    public static bool IsExported(Member line) => line.KeyStart > line.Start;

    /// <summary>Whether a name is exported on any line. A new name does as the last line does.</summary>
    public bool Exports(string name) =>
        Lines.Contains(name) ? Lines[name].Any(IsExported) : Root.Members is [.., var last] && IsExported(last);

    /// <summary>Whether a name is set on a line above that of a node.</summary>
    public bool SetsAbove(string name, int node) => Lines[name].Any(line => line.Start < Root.Members[node].Start);

    /// <summary>The comments right above the line of a node.</summary>
    public string[] CommentsAbove(int node) =>
        Source.CommentsAbove(Root.Members[node].Start, limit: node == 0 ? 0 : Root.Members[node - 1].End);

    private Member WithOrigin(Member member, int number)
    {
        var node = member.Node;
        var spelling = SourceText.WithLineFeeds(Source[node.Start, node.End]);
        if (spelling.AsSpan().ContainsAny("$`~"))
            AddMark(number, new(Tag: null, spelling, EnvFormat.Instance.Name));
        return member with { Node = new(Stamp(node.Value, number), node.Start, node.End) };
    }
}
