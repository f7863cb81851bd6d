using System.Text;
using Reshape.Formats.Text;

namespace Reshape.Formats.Editing;

/// <summary>
/// The white space, commas and comments around the members of one container, taken apart so that they can be put around
/// other members. The comments above a member and on its line move with it. When it goes, only those on its line go
/// too.
/// </summary>
internal sealed class MemberLayout
{
    private readonly SourceText _source;
    private readonly Node _node;
    private readonly bool _slashes;
    private readonly Spacing[] _spacings;
    private readonly string _opening = "";
    private readonly string _closing = "";
    private readonly bool _hasLastComma;

    /// <param name="source">The text.</param>
    /// <param name="node">The container.</param>
    /// <param name="slashes">Whether comments are those of JSON.</param>
    /// <param name="gap">What follows a comma within a line, if the container does not show it.</param>
    /// <param name="indent">One level of indentation, if the container does not show it.</param>
    public MemberLayout(SourceText source, Node node, bool slashes, string gap, string indent)
    {
        (_source, _node, _slashes) = (source, node, slashes);
        var members = node.Members;
        _spacings = new Spacing[members.Count];
        if (node.Style == NodeStyle.Lines)
        {
            NewLead =
                source.NewLine
                + (
                    source.StartsLine(members[0].Start)
                        ? source.IndentAt(members[0].Start)
                        : new(' ', members[0].Start - source.LineStart(members[0].Start))
                );
            for (var i = 0; i < members.Count; i++)
                _spacings[i] = new(
                    i > 0 ? source[members[i - 1].End, members[i].Start]
                        : StartsLine ? source.NewLine + source[node.Start, members[0].Start]
                        : NewLead,
                    "",
                    ""
                );
            return;
        }

        (_opening, var lead) = SplitAtLineEnd(node.Start + 1, members.Count > 0 ? members[0].Start : node.End - 1);
        for (var i = 0; i < members.Count; i++)
        {
            var (end, next) = (members[i].End, i + 1 < members.Count ? members[i + 1].Start : node.End - 1);
            var comma = source.SkipTrivia(end, slashes);
            _hasLastComma = comma < next;
            var (tail, following) = SplitAtLineEnd(_hasLastComma ? comma + 1 : end, next);
            if (i + 1 == members.Count && !Breaks(following))
                (tail, following) = (following.TrimEnd(), following[following.TrimEnd().Length..]);
            (_spacings[i], lead) = (new(lead, _hasLastComma ? source[end, comma] : "", tail), following);
        }

        // The comments in an empty container stay above its first member.
        _closing = members.Count > 0 ? lead : lead[lead.TrimEnd().Length..];
        _opening += lead[..^_closing.Length];
        NewLead =
            members.Count == 0
                ? Breaks(_closing)
                    ? source.NewLine + source.IndentAt(node.Start) + indent
                    : gap
                : Breaks(_spacings[^1].Lead)
                    ? source.NewLine + source.IndentAt(members[^1].Start)
                    : members.Count > 1 && string.IsNullOrWhiteSpace(_spacings[^1].Lead)
                        ? _spacings[^1].Lead
                        : gap;
    }

    /// <summary>The white space before a new member.</summary>
    public string NewLead { get; }

    /// <summary>The indentation of a new member, or null if members share a line.</summary>
    public string? Indent => Breaks(NewLead) ? NewLead.TrimStart('\r', '\n') : null;

    private bool StartsLine => _source.LineStart(_node.Start) == _node.Start;

    /// <summary>
    /// The container's text around these members, each with the index of the one whose place it takes, or -1.
    /// </summary>
    public string Join(IReadOnlyList<(int Source, string Text)> members)
    {
        var leads = LeadsAfterRemovals(members, out var orphans);
        var lastOld = members.Count - 1;
        while (lastOld >= 0 && members[lastOld].Source < 0)
            lastOld--;
        var text = new StringBuilder(_opening).Append(lastOld < 0 ? orphans : "");
        var isInComment = HasComment(_opening) || (lastOld < 0 && HasComment(orphans));
        for (var i = 0; i < members.Count; i++)
        {
            var (source, body) = members[i];
            var (_, beforeComma, tail) = source < 0 ? new("", "", "") : _spacings[source];
            var lead = source < 0 || (source == 0 && i > 0 && !Breaks(leads[0])) ? NewLead : leads[source];
            if (i == 0 && source != 0 && _spacings is [var first, ..] && !Breaks(lead))
                lead =
                    Breaks(first.Lead) ? LastLine(first.Lead)
                    : HasComment(first.Lead) ? ""
                    : first.Lead;
            text.Append(
                    isInComment && !Breaks(lead) ? _source.NewLine + _source.IndentAt(_node.Members[^1].Start) : lead
                )
                .Append(body);
            var hasComma = _node.Style == NodeStyle.Brackets && (i + 1 < members.Count || _hasLastComma);
            text.Append(
                    hasComma ? beforeComma + ","
                    : string.IsNullOrWhiteSpace(beforeComma) ? ""
                    : beforeComma
                )
                .Append(tail)
                .Append(i == lastOld ? orphans : "");
            isInComment = HasComment(tail) || (i == lastOld && HasComment(orphans));
        }

        return _node.Style == NodeStyle.Lines
            ? WithoutFirstBreak(text.ToString())
            : Bracket(
                text.Append(isInComment && !Breaks(_closing) ? _source.NewLine + _source.IndentAt(_node.Start) : "")
                    .Append(_closing)
                    .ToString()
            );
    }

    private static bool Breaks(string text) => text.AsSpan().TrimStart(" \t") is ['\r' or '\n', ..];

    private static string LastLine(string lead)
    {
        var start = lead.AsSpan().LastIndexOfAny('\r', '\n');
        return lead[(start > 0 && lead[start - 1] == '\r' && lead[start] == '\n' ? start - 1 : start)..];
    }

    private bool HasComment(string trivia) => trivia.Contains(_slashes ? "//" : "#", StringComparison.Ordinal);

    private (string Before, string After) SplitAtLineEnd(int start, int end) =>
        _source.SkipTrivia(start, _slashes, withinLine: true) is var split && split < end
            ? (_source[start, split], _source[split, end])
            : ("", _source[start, end]);

    // The lines above a removed member are handed to the next one that stays, and are orphans if there is none.
    private string[] LeadsAfterRemovals(IReadOnlyList<(int Source, string Text)> members, out string orphans)
    {
        var stays = members.Select(member => member.Source).ToHashSet();
        var leads = new string[_spacings.Length];
        var kept = new StringBuilder();
        string? lineStart = null;
        for (var i = 0; i < leads.Length; i++)
        {
            var lead = _spacings[i].Lead;
            if (stays.Contains(i))
            {
                leads[i] = kept.Append(Breaks(lead) ? lead : lineStart ?? lead).ToString();
                (kept.Length, lineStart) = (0, null);
            }
            else if (Breaks(lead))
            {
                // A block comment may end on the member's own line.
                lineStart = LastLine(lead);
                kept.Append(string.IsNullOrWhiteSpace(lineStart) ? lead[..^lineStart.Length] : lead.TrimEnd());
                lineStart = string.IsNullOrWhiteSpace(lineStart) ? lineStart : NewLead;
            }
        }

        orphans = kept.ToString();
        return leads;
    }

    private string WithoutFirstBreak(string lines) =>
        !StartsLine ? lines.TrimStart() : lines[(lines is ['\r', '\n', ..] ? 2 : Math.Min(1, lines.Length))..];

    private string Bracket(string inside) =>
        $"{_source[_node.Start]}{(string.IsNullOrWhiteSpace(inside) ? "" : inside)}{_source[_node.End - 1]}";

    /// <param name="Lead">From the end of the line before, or from the comma before, to the member.</param>
    /// <param name="BeforeComma">From the member to its comma.</param>
    /// <param name="Tail">The rest of its line.</param>
    private readonly record struct Spacing(string Lead, string BeforeComma, string Tail);
}
