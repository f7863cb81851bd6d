namespace Reshape.Formats.Text;

/// <summary>The whole text of a document, and its lines, which may end in any way.</summary>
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

    public static string NewLineOf(ReadOnlySpan<char> text) =>
        text.IndexOfAny('\r', '\n') is >= 0 and var end && text[end] == '\r'
            ? text[end..] is [_, '\n', ..]
                ? "\r\n"
                : "\r"
            : "\n";

    /// <summary>
    /// Makes every line end LF. Unlike <see cref="string.ReplaceLineEndings()"/>, it leaves form feeds and Unicode's
    /// separators alone.
    /// </summary>
    public static string WithLineFeeds(string text) =>
        text.Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n');

    /// <summary>Gives new text, whose lines end in LF, this file's line ends.</summary>
    public string WithOwnLineEnds(string lines) => lines.Replace("\n", NewLine, StringComparison.Ordinal);

    public int LineStart(int position) => LineStarts[LineOf(position) - 1];

    /// <summary>Where the line's own text ends.</summary>
    public int LineEnd(int position) =>
        text.AsSpan(position).IndexOfAny('\r', '\n') is >= 0 and var length ? position + length : text.Length;

    /// <summary>Where the next line starts, or the end of the text.</summary>
    public int NextLine(int position)
    {
        var end = LineEnd(position);
        return Math.Min(text.Length, end + (this[end] == '\r' && this[end + 1] == '\n' ? 2 : 1));
    }

    public int LineOf(int position) =>
        LineStarts.BinarySearch(position) is var found && found >= 0 ? found + 1 : ~found;

    public int SkipBlanks(int position)
    {
        while (this[position] is ' ' or '\t')
            position++;
        return position;
    }

    /// <summary>The white space that starts the line.</summary>
    public string IndentAt(int position) => text[LineStart(position)..SkipBlanks(LineStart(position))];

    public bool StartsLine(int position) => SkipBlanks(LineStart(position)) >= position;

    /// <summary>Steps over white space and comments, where only those can stand.</summary>
    /// <param name="position">Where to start.</param>
    /// <param name="slashes">Whether comments are those of JSON, and not from # on.</param>
    /// <param name="withinLine">Whether to stop at a line end.</param>
    public int SkipTrivia(int position, bool slashes = false, bool withinLine = false)
    {
        while (true)
        {
            position = SkipBlanks(position);
            if (this[position] is '\r' or '\n' && !withinLine)
                position++;
            else if (slashes && this[position] == '/' && this[position + 1] == '*')
                position = text.IndexOf("*/", position + 2, StringComparison.Ordinal) + 2;
            else if (this[position] == (slashes ? '/' : '#'))
                position = LineEnd(position);
            else
                return position;
        }
    }

    public ReshapeInputException Fault(string reason, int position, string? hint = null)
    {
        position = Math.Clamp(position, 0, text.Length);
        var start = LineStart(position);
        return new(reason)
        {
            Line = LineOf(position),
            Column = position - start + 1,
            Hint = PastingHint(text.AsSpan(LineStart(Math.Max(0, start - 1))..LineEnd(position))) ?? hint,
        };
    }

    /// <summary>Names what copying from a web page or a chat has left in the lines around a fault.</summary>
    private string? PastingHint(ReadOnlySpan<char> lines) =>
        text.StartsWith("```", StringComparison.Ordinal) ? "remove the code fence around the text"
        : lines.Contains('\u00a0') ? "there is a no-break space here, which looks like a space but is not one"
        : null;

    private List<int> FindLineStarts()
    {
        List<int> starts = [0];
        while (LineEnd(starts[^1]) is var end && end < text.Length)
            starts.Add(NextLine(end));
        return starts;
    }
}
