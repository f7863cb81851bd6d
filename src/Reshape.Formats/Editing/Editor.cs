using Reshape.Formats.Text;
using Reshape.Values;

namespace Reshape.Formats.Editing;

/// <summary>
/// Makes the text of an edited value from the text of the original, copying all that did not change. A format supplies
/// the new pieces.
/// </summary>
internal abstract class Editor(SourceText source)
{
    protected SourceText Source => source;

    /// <summary>Whether comments are those of JSON, and do not start with <c>#</c>.</summary>
    protected virtual bool HasSlashComments => false;

    /// <summary>What follows a comma within a line.</summary>
    protected virtual string Gap => " ";

    /// <summary>One level of indentation.</summary>
    protected virtual string IndentUnit => "  ";

    /// <summary>The error for an edit that cannot be made in place.</summary>
    public static ReshapeDataException Refusal(string why) =>
        new($"cannot edit the file without disturbing the rest of it: {why}")
        {
            Hint = "--reformat writes the whole file anew, without its comments",
        };

    /// <summary>The text of a node that now has this value, or null if none of its text can stay.</summary>
    protected virtual string? Revise(Node node, Value value)
    {
        if (Equality.AreIdentical(node.Value, value))
            return source[node.Start, node.End];
        if (node.Style == NodeStyle.Whole || node.Value.Form != value.Form)
            return null;
        StackGuard.Check();
        node.Members = MembersOf(node);

        // An empty container without comments has no layout to keep.
        if (node.Members.Count == 0 && string.IsNullOrWhiteSpace(source[node.Start + 1, node.End - 1]))
            return null;
        var layout = new MemberLayout(source, node, HasSlashComments, Gap, IndentUnit);
        var plan = value.IsObject
            ? MemberPlan.ForObject(node.Value, node.Members, value, Inherited(node))
            : MemberPlan.ForArray(node.Value, value);
        var members = new (int, string)[plan.Count];
        for (var i = 0; i < members.Length; i++)
        {
            try
            {
                members[i] = (plan[i].OldIndex, Write(node, plan[i], layout.Indent));
            }
            catch (ReshapeException error) when (error.Under(plan[i].Key is { } key ? key : i).PassOn())
            {
                throw;
            }
        }

        return layout.Join(members);
    }

    /// <summary>The members of a container, which a format may find only now that they are needed.</summary>
    protected virtual IReadOnlyList<Member> MembersOf(Node node) => node.Members;

    /// <summary>The keys that an object has without text of their own, as from a YAML merge.</summary>
    protected virtual Value Inherited(Node node) => default;

    protected abstract string WriteKey(Node parent, string key);

    /// <summary>
    /// The text of a new member. Its lines start with <paramref name="indent"/>, which is null if members share a line.
    /// </summary>
    protected abstract string WriteMember(Node parent, string? key, Value value, string? indent);

    /// <summary>The text that takes the place of a value's own.</summary>
    protected abstract string WriteValue(Node parent, Node old, Value value, string? indent);

    /// <summary>The text of a member from the end of its key on.</summary>
    protected virtual string ReviseMember(Node parent, Member member, Value value, string? indent) =>
        source[member.KeyEnd, member.Node.Start]
        + (Revise(member.Node, value) ?? WriteValue(parent, member.Node, value, indent))
        + source[member.Node.End, member.End];

    /// <summary>The whole text, for a file that is a list of lines, which may have none or be left with none.</summary>
    protected string ReviseLines(Node root, Value value)
    {
        if (root.Members.Count == 0)
            return AppendLines(root, value);
        var lines = Revise(root, value);

        // If no line is left, the last line end goes too.
        var rest = string.IsNullOrEmpty(lines) ? source.NextLine(root.End) : root.End;
        return source[0, root.Start] + lines + source[rest, source.Length];
    }

    private string AppendLines(Node root, Value value)
    {
        var isLastLineEnded = source.LineStart(source.Length) == source.Length;
        var lineEnd = value.Count == 0 || isLastLineEnded ? "" : source.NewLine;
        var added = value.Select(
            (member, i) =>
            {
                var key = value.IsObject ? value.Container.KeyAt(i) : null;
                return WriteMember(root, key, member, indent: "") + source.NewLine;
            }
        );
        return source.Text + lineEnd + string.Concat(added);
    }

    private string Write(Node parent, PlannedMember planned, string? indent)
    {
        if (planned.OldIndex < 0)
            return WriteMember(parent, planned.Key, planned.Value, indent);
        var member = parent.Members[planned.OldIndex];
        if (planned.Value.IsMissing)
            return source[member.Start, member.End];
        var key = planned.Key == member.Key ? source[member.KeyStart, member.KeyEnd] : WriteKey(parent, planned.Key!);
        return source[member.Start, member.KeyStart] + key + ReviseMember(parent, member, planned.Value, indent);
    }
}
