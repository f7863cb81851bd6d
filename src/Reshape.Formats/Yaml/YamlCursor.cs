using Reshape.Formats.Text;

namespace Reshape.Formats.Yaml;

/// <summary>
/// Stands at the next token of YAML text, past white space and comments, and knows how it is indented.
/// </summary>
internal sealed class YamlCursor
{
    private readonly SourceText _source;
    private int _lineStart;

    public YamlCursor(SourceText source)
    {
        _source = source;
        MoveTo(0);
    }

    public int Position { get; private set; }

    /// <summary>The first character of the token, or NUL at the end of the text.</summary>
    public char Current => _source[Position];

    /// <summary>Whether the token is the first on its line.</summary>
    public bool StartsLine { get; private set; }

    /// <summary>The number of spaces that start the token's line. A tab is no indentation.</summary>
    public int Indent { get; private set; }

    public bool HasSeenComment { get; set; }

    public int Column => Position - _lineStart;

    public bool IsAtEnd => Position >= _source.Length;

    /// <summary>Whether the token is the end of the text, a document marker or a directive.</summary>
    public bool EndsDocument =>
        IsAtEnd || (StartsLine && Column == 0 && (Current == '%' || IsMarker(_source, Position)));

    /// <summary>Whether a character is white space, a line end or the end of the text.</summary>
    public static bool IsSpace(char c) => c is ' ' or '\n' or '\r' or '\t' or '\0';

    public static bool IsFlowIndicator(char c) => c is ',' or '[' or ']' or '{' or '}';

    /// <summary>Whether the line that starts at a position is <c>---</c> or <c>...</c>.</summary>
    public static bool IsMarker(SourceText source, int lineStart)
    {
        var c = source[lineStart];
        return c is '-' or '.'
            && source[lineStart + 1] == c
            && source[lineStart + 2] == c
            && IsSpace(source[lineStart + 3]);
    }

    /// <summary>Whether the token is a dash, colon or question mark that stands alone, and so starts no text.</summary>
    public bool IsAt(char indicator, bool isInFlow = false)
    {
        if (Current != indicator)
            return false;
        var next = _source[Position + 1];
        return IsSpace(next) || (isInFlow && IsFlowIndicator(next));
    }

    /// <summary>Steps over a token of one character, and gives the position after it.</summary>
    public int Take()
    {
        var end = Position + 1;
        MoveTo(end);
        return end;
    }

    /// <summary>Goes to the first token at or after a position.</summary>
    public void MoveTo(int position)
    {
        StartsLine = position == 0;
        if (StartsLine)
            position = EnterLine(0);
        while (true)
        {
            position = _source.SkipBlanks(position);
            var c = _source[position];
            HasSeenComment |= c == '#';
            if (c == '#')
                position = _source.LineEnd(position);
            else if (c is '\n' or '\r')
                position = EnterLine(position + 1);
            else
                break;
        }

        Position = position;
    }

    /// <summary>The error for malformed text.</summary>
    public ReshapeInputException Fault(string reason, int? position = null, string? hint = null)
    {
        var place = Math.Min(position ?? Position, _source.Length);
        if (_source.IndentAt(place).Contains('\t'))
            hint = "YAML is indented with spaces, not tabs";
        return _source.Fault($"bad YAML: {reason}", place, hint);
    }

    private int EnterLine(int start)
    {
        // Files that were joined may have a byte-order mark before each document.
        if (_source[start] == '\ufeff')
            start++;
        var end = start;
        while (_source[end] == ' ')
            end++;
        _lineStart = start;
        Indent = end - start;
        StartsLine = true;
        return end;
    }
}
