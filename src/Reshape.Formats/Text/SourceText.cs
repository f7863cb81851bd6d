namespace Reshape.Formats.Text;

/// <summary>The whole text of a document, and its lines, which may end in LF, CRLF or CR.</summary>
internal sealed class SourceText(string text)
{
    public string Text => text;

    public int Length => text.Length;

    /// <summary>The line end that new lines get: that of the first line.</summary>
    public string NewLine => field ??= NewLineOf(text);

    private List<int> LineStarts => field ??= FindLineStarts();

    /// <summary>The character at a position, or NUL outside the text.</summary>
    public char this[int position] => (uint)position < (uint)text.Length ? text[position] : '\0';

    public string this[int start, int end] => text[start..end];

    /// <summary>How the first line ends, or LF if there is only one.</summary>
    public static string NewLineOf(ReadOnlySpan<char> text)
    {
        var end = text.IndexOfAny('\r', '\n');
        if (end < 0 || text[end] == '\n')
            return "\n";
        return text[end..] is ['\r', '\n', ..] ? "\r\n" : "\r";
    }

    /// <summary>
    /// Makes every line end LF. Unlike <see cref="string.ReplaceLineEndings()"/>, it leaves form feeds and Unicode's
    /// separators alone.
    /// </summary>
    public static string WithLineFeeds(string text) =>
        text.Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n');

    /// <summary>Gives new text, whose lines end in LF, this file's line ends.</summary>
    public string WithOwnLineEnds(string lines) => lines.Replace("\n", NewLine, StringComparison.Ordinal);

    public int LineStart(int position) => LineStarts[LineOf(position) - 1];

    /// <summary>How far a position is from the start of its line.</summary>
    public int ColumnOf(int position) => position - LineStart(position);

    /// <summary>Takes up to so many blanks off the start of each line. Lines end in LF.</summary>
    public static string Outdent(string lines, int width) =>
        string.Join(
            '\n',
            lines.Split('\n').Select(line => line[Math.Min(width, line.Length - line.AsSpan().TrimStart(' ').Length)..])
        );

    /// <summary>
    /// Where the lines with a <c>#</c> comment that stand right above a position start, or else where its own line
    /// does. None starts before the limit.
    /// </summary>
    public int StartOfCommentsAbove(int position, int limit)
    {
        var start = LineStart(position);
        while (start > 0 && LineStart(start - 1) is var line && line >= limit && this[SkipBlanks(line)] == '#')
            start = line;
        return start;
    }

    /// <summary>The comments that <see cref="StartOfCommentsAbove"/> finds, each from its <c>#</c> on.</summary>
    public string[] CommentsAbove(int position, int limit) =>
        this[StartOfCommentsAbove(position, limit), LineStart(position)]
            .Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);

    /// <summary>Where the line's own text ends.</summary>
    public int LineEnd(int position)
    {
        var length = text.AsSpan(position).IndexOfAny('\r', '\n');
        return length < 0 ? text.Length : position + length;
    }

    /// <summary>Where the next line starts, or the end of the text.</summary>
    public int NextLine(int position)
    {
        var end = LineEnd(position);
        var isCrLf = this[end] == '\r' && this[end + 1] == '\n';
        return Math.Min(text.Length, end + (isCrLf ? 2 : 1));
    }

    /// <summary>The number of the line, from 1.</summary>
    public int LineOf(int position)
    {
        // Within a line, the search gives the complement of the next line's index, which is this line's number.
        var found = LineStarts.BinarySearch(position);
        return found >= 0 ? found + 1 : ~found;
    }

    public int SkipBlanks(int position)
    {
        while (this[position] is ' ' or '\t')
            position++;
        return position;
    }

    /// <summary>The white space that starts the line.</summary>
    public string IndentAt(int position) => text[LineStart(position)..SkipBlanks(LineStart(position))];

    /// <summary>Whether only white space stands before the position on its line.</summary>
    public bool StartsLine(int position) => SkipBlanks(LineStart(position)) >= position;

    /// <summary>Steps over white space and comments, where only those can stand.</summary>
    /// <param name="position">Where to start.</param>
    /// <param name="slashes">
    /// Whether comments start with <c>//</c> or <c>/*</c>. If not, they start with <c>#</c>.
    /// </param>
    /// <param name="withinLine">Whether to stop at a line end.</param>
    public int SkipTrivia(int position, bool slashes = false, bool withinLine = false)
    {
        var commentStart = slashes ? '/' : '#';
        while (true)
        {
            position = SkipBlanks(position);
            if (this[position] is '\r' or '\n' && !withinLine)
                position++;
            else if (slashes && this[position] == '/' && this[position + 1] == '*')
                position = text.IndexOf("*/", position + 2, StringComparison.Ordinal) + 2;
            else if (this[position] == commentStart)
                position = LineEnd(position);
            else
                return position;
        }
    }

    /// <summary>The error for malformed text at a position, with its line and column.</summary>
    public ReshapeInputException Fault(string reason, int position, string? hint = null)
    {
        position = Math.Clamp(position, 0, text.Length);
        var start = LineStart(position);
        var previousStart = LineStart(Math.Max(0, start - 1));
        var lastTwoLines = text.AsSpan(previousStart..LineEnd(position));
        return new(reason)
        {
            Line = LineOf(position),
            Column = position - start + 1,
            Hint = PastingHint(lastTwoLines) ?? hint,
        };
    }

    /// <summary>Names what copying from a web page or a chat has left in the lines around a fault.</summary>
    private string? PastingHint(ReadOnlySpan<char> lines)
    {
        if (text.StartsWith("```", StringComparison.Ordinal))
            return "remove the code fence around the text";
        if (lines.Contains('\u00a0'))
            return "there is a no-break space here, which looks like a space but is not one";
        return null;
    }

    private List<int> FindLineStarts()
    {
        List<int> starts = [0];
        for (var end = LineEnd(0); end < text.Length; end = LineEnd(starts[^1]))
            starts.Add(NextLine(end));
        return starts;
    }
}
