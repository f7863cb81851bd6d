using Reshape.Formats.Editing;
using Reshape.Formats.Text;

namespace Reshape.Formats.Yaml;

/// <summary>Finds places in YAML that the parser has already passed.</summary>
internal sealed class YamlPlaces(SourceText source)
{
    /// <summary>The position after an indicator if that comes next, and otherwise the same position.</summary>
    public int Skip(int position, char indicator) =>
        source.SkipTrivia(position) is var next && source[next] == indicator ? next + 1 : position;

    /// <summary>Steps over an anchor, a tag or both.</summary>
    public int SkipProperties(int position, int count)
    {
        for (; count > 0; count--)
        {
            position = source.SkipTrivia(position);
            var stops = source[position + 1] == '<' ? " \t\r\n" : " \t\r\n,[]{}";
            while (position < source.Length && !stops.Contains(source[position]))
                position++;
        }

        return position;
    }

    /// <summary>
    /// The text of a scalar. That of a block stops at the end of its last line, and leaves out the blank lines below
    /// unless it keeps them.
    /// </summary>
    public (int Start, int End) OfScalar(int from, int marked, bool isBlock)
    {
        var start = source.SkipTrivia(from);
        var end = Math.Clamp(marked, start, source.Length);
        if (!isBlock)
            return (start, end);
        var text = source.Text.AsSpan(start, end - start);
        if (source[start + 1] != '+' && !(char.IsAsciiDigit(source[start + 1]) && source[start + 2] == '+'))
            return (start, source.LineEnd(start + text.TrimEnd(" \t\r\n").Length));
        text = text.TrimEnd(' ');
        return (
            start,
            source.LineEnd(
                start
                    + text.Length
                    - (
                        text is [.., '\r', '\n'] ? 2
                        : text is [.., '\r' or '\n'] ? 1
                        : 0
                    )
            )
        );
    }

    /// <summary>
    /// Where a member of a block ends: with its line, or with the comments that stand in below a block of its own.
    /// </summary>
    public int EndOf(Member member)
    {
        var end = source.LineEnd(member.End);
        while (
            member.Node.Style == NodeStyle.Lines
            && source.NextLine(end) is var line
            && source.SkipBlanks(line) is var first
            && source[first] == '#'
            && first - line > member.Start - source.LineStart(member.Start)
        )
        {
            end = source.LineEnd(first);
        }

        return end;
    }

    /// <summary>
    /// Where a block collection starts. The comments above its first member are its own, unless they head the document.
    /// </summary>
    public int StartOfBlock(int from, int firstMember, bool isRoot) =>
        !source.StartsLine(firstMember) ? firstMember
        : isRoot ? source.LineStart(firstMember)
        : source.NextLine(from);
}
