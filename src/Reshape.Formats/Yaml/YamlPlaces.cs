using Reshape.Formats.Editing;
using Reshape.Formats.Text;

namespace Reshape.Formats.Yaml;

/// <summary>Finds where things start and end in YAML that the parser has already accepted.</summary>
internal sealed class YamlPlaces(SourceText source)
{
    /// <summary>The position after an indicator if that comes next, and otherwise the same position.</summary>
    public int Skip(int position, char indicator)
    {
        var next = source.SkipTrivia(position);
        return source[next] == indicator ? next + 1 : position;
    }

    /// <summary>Steps over an anchor, a tag or both.</summary>
    public int SkipProperties(int position, int count)
    {
        for (; count > 0; count--)
        {
            position = source.SkipTrivia(position);

            // A tag of the form !<...> may hold commas and brackets.
            var stops = source[position + 1] == '<' ? " \t\r\n" : " \t\r\n,[]{}";
            while (position < source.Length && !stops.Contains(source[position]))
                position++;
        }

        return position;
    }

    /// <summary>
    /// Where a scalar starts and ends. A block (<c>|</c> or <c>&gt;</c>) ends with its last line, and takes in the
    /// blank lines below only if its header has a <c>+</c>.
    /// </summary>
    public (int Start, int End) OfScalar(int from, int parsedEnd, bool isBlock)
    {
        var start = source.SkipTrivia(from);
        var end = Math.Clamp(parsedEnd, start, source.Length);
        if (!isBlock)
            return (start, end);
        var text = source.Text.AsSpan(start, end - start);
        var keepsBlankLines =
            source[start + 1] == '+' || (char.IsAsciiDigit(source[start + 1]) && source[start + 2] == '+');
        if (!keepsBlankLines)
            return (start, source.LineEnd(start + text.TrimEnd(" \t\r\n").Length));
        text = text.TrimEnd(' ');
        if (text is [.., '\r', '\n'])
            text = text[..^2];
        else if (text is [.., '\r' or '\n'])
            text = text[..^1];
        return (start, source.LineEnd(start + text.Length));
    }

    /// <summary>
    /// Where a member of a block ends: with its line or, if its value is a block, with the comments below that are
    /// indented further than the member.
    /// </summary>
    public int EndOf(Member member)
    {
        var end = source.LineEnd(member.End);
        if (member.Node.Style != NodeStyle.Lines)
            return end;
        while (true)
        {
            var line = source.NextLine(end);
            var first = source.SkipBlanks(line);
            var isInnerComment = source[first] == '#' && first - line > member.Start - source.LineStart(member.Start);
            if (!isInnerComment)
                return end;
            end = source.LineEnd(first);
        }
    }

    /// <summary>
    /// Where a block collection starts. The comments above its first member are its own, unless they head the document.
    /// </summary>
    public int StartOfBlock(int from, int firstMember, bool isRoot)
    {
        if (!source.StartsLine(firstMember))
            return firstMember;
        return isRoot ? source.LineStart(firstMember) : source.NextLine(from);
    }
}
