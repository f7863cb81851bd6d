using Reshape.Formats.Text;
using Reshape.Values;

namespace Reshape.Formats.Editing;

/// <summary>
/// Makes the text of an edited value from the text of the original, copying all that did not change. A format supplies
/// the new pieces.
/// </summary>
internal abstract class Editor(SourceText source, Lineage lineage)
{
    protected SourceText Source => source;

    protected Lineage Lineage => lineage;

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
        var isAnother = value.IsContainer && !lineage.Continues(node.Value, value);
        return isAnother && !IsUnchanged(node, value) ? null : ReviseContent(node, value);
    }

    /// <summary>As <see cref="Revise"/>, for a value that is known to come from the node.</summary>
    protected virtual string? ReviseContent(Node node, Value value)
    {
        var isUnchanged = IsUnchanged(node, value);
        if (isUnchanged && CanCopy(node))
            return source[node.Start, node.End];
        if (node.Style == NodeStyle.Whole || node.Value.Form != value.Form)
            return null;

        // An equal value from elsewhere is taken for the old one, member by member.
        if (isUnchanged && !lineage.Continues(node.Value, value))
            value = node.Value;
        StackGuard.Check();
        node.Members = MembersOf(node);

        // An empty container without comments has no layout to keep.
        if (node.Members.Count == 0 && string.IsNullOrWhiteSpace(source[node.Start + 1, node.End - 1]))
            return null;
        var layout = new MemberLayout(source, node, HasSlashComments, Gap, IndentUnit);
        var plan = value.IsObject
            ? MemberPlan.ForObject(node, value, lineage, Inheritance(node, value))
            : MemberPlan.ForArray(node.Value, value, lineage);
        foreach (var gone in Enumerable.Range(0, node.Members.Count).Except(plan.Select(member => member.OldIndex)))
        {
            if (Remove(node.Members[gone]))
                layout.DropCommentsAbove(gone);
        }
        var members = new (int, string, string)[plan.Count];
        for (var i = 0; i < members.Length; i++)
        {
            try
            {
                members[i] = (
                    plan[i].OldIndex,
                    Write(node, plan[i], layout.Indent),
                    layout.Indent is null ? "" : NewTail(node, plan[i])
                );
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

    /// <summary>Whether the text of a node whose value is unchanged can be copied without a look inside.</summary>
    protected virtual bool CanCopy(Node node) => true;

    /// <summary>
    /// Says whether the edited object gets a key with a value from its YAML merge. It is null if no merge stays.
    /// </summary>
    protected virtual Func<string, Value, bool>? Inheritance(Node node, Value value) => null;

    /// <summary>The comment that a value brings along to stand after its comma.</summary>
    protected virtual string NewTail(Node parent, PlannedMember planned) => "";

    /// <summary>Notes that a member is gone, and says whether it took the comments above it to another place.</summary>
    protected virtual bool Remove(Member member) => false;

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
        var lines = ReviseContent(root, value);

        // If no line is left, the last line end goes too.
        var rest = string.IsNullOrEmpty(lines) ? source.NextLine(root.End) : root.End;
        return source[0, root.Start] + lines + source[rest, source.Length];
    }

    private static bool IsUnchanged(Node node, Value value)
    {
        var origin = Origin.Of(value);
        if (origin.Descent == Descent.Read && origin.SharesNode(Origin.Of(node.Value)))
            return true;

        // A scalar that a program made has no spelling of its own, so the old one stays.
        return value.IsContainer || origin.Exists
            ? Equality.AreInterchangeable(node.Value, value)
            : Equality.AreIdentical(node.Value, value);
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
