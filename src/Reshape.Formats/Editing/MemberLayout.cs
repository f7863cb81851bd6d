using System.Text;
using Reshape.Formats.Text;

namespace Reshape.Formats.Editing;

/// <summary>
/// The white space, commas and comments around the members of one container, taken apart to be put around the edited
/// members. The comments above a member and on its line move with it. When it is removed, only those on its line are
/// removed too.
/// </summary>
/// <remarks>
/// Between brackets the text is the opening, then <c>lead member beforeComma , tail</c> for each member, then the
/// closing. Members that are lines have only a lead.
/// </remarks>
internal sealed class MemberLayout
{
    private readonly SourceText _source;
    private readonly Node _node;
    private readonly bool _hasSlashComments;
    private readonly Spacing[] _spacings;

    // What stands after the opening bracket and before the closing one, and belongs to no member.
    private string _opening = "";
    private string _closing = "";
    private bool _hasTrailingComma;

    /// <param name="source">The text.</param>
    /// <param name="node">The container.</param>
    /// <param name="hasSlashComments">Whether comments are those of JSON.</param>
    /// <param name="gap">What follows a comma within a line, if the container does not show it.</param>
    /// <param name="indent">One level of indentation, if the container does not show it.</param>
    public MemberLayout(SourceText source, Node node, bool hasSlashComments, string gap, string indent)
    {
        _source = source;
        _node = node;
        _hasSlashComments = hasSlashComments;
        _spacings = new Spacing[node.Members.Count];
        if (node.Style == NodeStyle.Lines)
        {
            NewLead = source.NewLine + IndentOf(node.Members[0]);
            SplitLines();
        }
        else
        {
            SplitBrackets();
            NewLead = NewLeadInBrackets(gap, indent);
        }
    }

    /// <summary>The white space before a new member.</summary>
    public string NewLead { get; }

    /// <summary>The indentation of a new member, or null if members share a line.</summary>
    public string? Indent => StartsNewLine(NewLead) ? NewLead.TrimStart('\r', '\n') : null;

    private bool IsAtLineStart => _source.LineStart(_node.Start) == _node.Start;

    /// <summary>The line comments that stand right above a member, and the comment on its line.</summary>
    public (string[] Above, string Beside) CommentsOf(int index)
    {
        var (lead, _, tail) = _spacings[index];
        var above = lead[StartOfCommentsAbove(lead)..];
        return (
            above.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries),
            tail.TrimEnd()
        );
    }

    /// <summary>Takes out the comments that stand right above a member.</summary>
    public void DropCommentsAbove(int index)
    {
        var lead = _spacings[index].Lead;
        var start = StartOfCommentsAbove(lead);
        if (start < lead.Length)
            _spacings[index] = _spacings[index] with { Lead = lead[..start] + LastLine(lead) };
    }

    /// <summary>
    /// The container's text around these members, each with the index of the one whose place it takes, or -1. A tail
    /// that is not empty is the comment on the member's line, in place of any that was there.
    /// </summary>
    public string Join(IReadOnlyList<(int OldIndex, string Text, string Tail)> members)
    {
        var leads = LeadsAfterRemovals(members, out var orphans);
        var lastOld = members.Count - 1;
        while (lastOld >= 0 && members[lastOld].OldIndex < 0)
            lastOld--;

        // While the text ends in a line comment, whatever comes next must start a new line.
        var text = new StringBuilder(_opening);
        var endsInComment = HasLineComment(_opening);
        if (lastOld < 0)
        {
            text.Append(orphans);
            endsInComment |= HasLineComment(orphans);
        }

        for (var i = 0; i < members.Count; i++)
        {
            var (oldIndex, body, newTail) = members[i];
            var lead = LeadOf(i, oldIndex, leads);
            if (endsInComment && !StartsNewLine(lead))
                lead = NewLineIndentedAs(_node.Members[^1].Start);
            text.Append(lead).Append(body);

            var (_, beforeComma, tail) = oldIndex < 0 ? new("", "", "") : _spacings[oldIndex];
            if (newTail.Length > 0)
                tail = newTail;
            var hasComma = _node.Style == NodeStyle.Brackets && (i + 1 < members.Count || _hasTrailingComma);
            if (hasComma)
                text.Append(beforeComma).Append(',');
            else if (!string.IsNullOrWhiteSpace(beforeComma))
                text.Append(beforeComma);

            text.Append(tail);
            endsInComment = HasLineComment(tail);
            if (i == lastOld)
            {
                text.Append(orphans);
                endsInComment |= HasLineComment(orphans);
            }
        }

        if (_node.Style == NodeStyle.Lines)
            return WithoutFirstLineEnd(text.ToString());
        if (endsInComment && !StartsNewLine(_closing))
            text.Append(NewLineIndentedAs(_node.Start));
        return InBrackets(text.Append(_closing).ToString());
    }

    private static bool StartsNewLine(string text) => text.AsSpan().TrimStart(" \t") is ['\r' or '\n', ..];

    /// <summary>The last line of a lead, with the line end before it.</summary>
    private static string LastLine(string lead)
    {
        var start = lead.AsSpan().LastIndexOfAny('\r', '\n');
        if (start > 0 && lead[start - 1] == '\r' && lead[start] == '\n')
            start--;
        return lead[start..];
    }

    // A member need not start its line: in YAML's "- a: 1", the key stands after a dash.
    private string IndentOf(Member member) =>
        _source.StartsLine(member.Start)
            ? _source.IndentAt(member.Start)
            : new(' ', member.Start - _source.LineStart(member.Start));

    private void SplitLines()
    {
        // The first member is given a line end like the others, so it can move. Join takes it off again.
        var members = _node.Members;
        var firstLead = IsAtLineStart ? _source.NewLine + _source[_node.Start, members[0].Start] : NewLead;
        _spacings[0] = new(firstLead, "", "");
        for (var i = 1; i < members.Count; i++)
            _spacings[i] = new(_source[members[i - 1].End, members[i].Start], "", "");
    }

    private void SplitBrackets()
    {
        var members = _node.Members;
        var closingBracket = _node.End - 1;
        var firstStart = members.Count > 0 ? members[0].Start : closingBracket;
        (_opening, var lead) = SplitAtLineEnd(_node.Start + 1, firstStart);
        for (var i = 0; i < members.Count; i++)
        {
            var isLast = i + 1 == members.Count;
            var end = members[i].End;
            var next = isLast ? closingBracket : members[i + 1].Start;
            var comma = _source.SkipTrivia(end, _hasSlashComments);
            var hasComma = comma < next;
            var (tail, following) = SplitAtLineEnd(hasComma ? comma + 1 : end, next);
            if (isLast && !StartsNewLine(following))
            {
                // In "[1 /* one */ ]", the comment is the member's and the last space is the bracket's.
                tail = following.TrimEnd();
                following = following[tail.Length..];
            }

            var beforeComma = hasComma ? _source[end, comma] : "";
            _spacings[i] = new(lead, beforeComma, tail);
            _hasTrailingComma = hasComma;
            lead = following;
        }

        // The comments in an empty container stay above its first member.
        _closing = members.Count > 0 ? lead : lead[lead.TrimEnd().Length..];
        _opening += lead[..^_closing.Length];
    }

    // A new member is spaced as the last one is.
    private string NewLeadInBrackets(string gap, string indent)
    {
        var members = _node.Members;
        if (members.Count == 0)
            return StartsNewLine(_closing) ? NewLineIndentedAs(_node.Start) + indent : gap;
        var lastLead = _spacings[^1].Lead;
        if (StartsNewLine(lastLead))
            return NewLineIndentedAs(members[^1].Start);
        return members.Count > 1 && string.IsNullOrWhiteSpace(lastLead) ? lastLead : gap;
    }

    /// <summary>The lead of the member that is now at <paramref name="index"/>.</summary>
    private string LeadOf(int index, int oldIndex, string[] leads)
    {
        // Within a line, the space after the bracket is not the space after a comma, so it stays with the first place.
        // A comment in the lead goes with the member.
        var lead = oldIndex < 0 ? NewLead : leads[oldIndex];
        var leavesFirstPlace = oldIndex == 0 && index > 0 && !StartsNewLine(lead);
        if (leavesFirstPlace)
            return NewLead + lead.TrimStart();
        var takesFirstPlace = index == 0 && oldIndex != 0 && _spacings.Length > 0;
        if (!takesFirstPlace || StartsNewLine(lead))
            return lead;

        var firstLead = _spacings[0].Lead;
        var firstLine = StartsNewLine(firstLead) ? LastLine(firstLead) : firstLead;
        var space = firstLine[..^firstLine.TrimStart().Length];
        return space + lead.TrimStart();
    }

    /// <summary>Where the last run of line comments in a lead starts, or else its end.</summary>
    private int StartOfCommentsAbove(string lead)
    {
        if (
            !StartsNewLine(lead)
            || !string.IsNullOrWhiteSpace(LastLine(lead))
            || lead.Contains("*/", StringComparison.Ordinal) && _hasSlashComments
        )
            return lead.Length;
        var above = lead[..^LastLine(lead).Length];
        while (StartsNewLine(above) && HasLineComment(LastLine(above)))
            above = above[..^LastLine(above).Length];
        return above.Length;
    }

    private string NewLineIndentedAs(int position) => _source.NewLine + _source.IndentAt(position);

    private bool HasLineComment(string trivia) =>
        trivia.Contains(_hasSlashComments ? "//" : "#", StringComparison.Ordinal);

    /// <summary>Cuts white space and comments at their first line end. With none, all is in the second part.</summary>
    private (string Before, string After) SplitAtLineEnd(int start, int end)
    {
        var split = _source.SkipTrivia(start, _hasSlashComments, withinLine: true);
        return split < end ? (_source[start, split], _source[split, end]) : ("", _source[start, end]);
    }

    // The lines above a removed member are handed to the next one that stays, and are orphans if there is none.
    private string[] LeadsAfterRemovals(
        IReadOnlyList<(int OldIndex, string Text, string Tail)> members,
        out string orphans
    )
    {
        var staying = members.Select(member => member.OldIndex).ToHashSet();
        var leads = new string[_spacings.Length];
        var handedOn = new StringBuilder();

        // If a removed member started a line, the next one that stays on that line starts it instead.
        string? lineStart = null;
        for (var i = 0; i < leads.Length; i++)
        {
            var lead = _spacings[i].Lead;
            if (staying.Contains(i))
            {
                if (lineStart is not null && !StartsNewLine(lead))
                    lead = lineStart + lead.TrimStart();
                leads[i] = handedOn.Append(lead).ToString();
                handedOn.Length = 0;
                lineStart = null;
            }
            else if (StartsNewLine(lead))
            {
                lineStart = LastLine(lead);
                if (string.IsNullOrWhiteSpace(lineStart))
                {
                    handedOn.Append(lead[..^lineStart.Length]);
                }
                else
                {
                    // A block comment ends on the member's own line, and must be kept whole.
                    handedOn.Append(lead.TrimEnd());
                    lineStart = NewLead;
                }
            }
        }

        orphans = handedOn.ToString();
        return leads;
    }

    private string WithoutFirstLineEnd(string lines)
    {
        if (!IsAtLineStart)
            return lines.TrimStart();
        var length = lines is ['\r', '\n', ..] ? 2 : Math.Min(1, lines.Length);
        return lines[length..];
    }

    private string InBrackets(string inside)
    {
        var content = string.IsNullOrWhiteSpace(inside) ? "" : inside;
        return $"{_source[_node.Start]}{content}{_source[_node.End - 1]}";
    }

    /// <summary>The white space and comments that belong to one member.</summary>
    /// <param name="Lead">From the end of the line before, or from the comma before, to the member.</param>
    /// <param name="BeforeComma">From the member to its comma.</param>
    /// <param name="Tail">The rest of its line.</param>
    private readonly record struct Spacing(string Lead, string BeforeComma, string Tail);
}
