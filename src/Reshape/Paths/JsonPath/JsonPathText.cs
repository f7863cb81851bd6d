using System.Globalization;
using System.Text;
using Reshape.Values;
using Reshape.Values.Json;

namespace Reshape.Paths.JsonPath;

/// <summary>A position in the text of a JSONPath, and the tokens that can be read there.</summary>
internal sealed class JsonPathText(string text)
{
    // RFC 9535 keeps indexes to what a double holds exactly.
    private const long LargestIndex = (1L << 53) - 1;

    public int Position { get; set; }

    public bool IsAtEnd => Position == text.Length;

    public char Next => IsAtEnd ? '\0' : text[Position];

    public bool IsAtNumber => Next is '-' or (>= '0' and <= '9');

    public string Since(int start) => text[start..Position];

    public ReshapeSyntaxException Fault(string reason, int start, string? hint = null) =>
        new(reason, new(text, start, Position - start), hint);

    public ReshapeSyntaxException Expected(string what) =>
        new(
            $"expected {what} in the JSONPath, but found {(IsAtEnd ? "the end" : $"'{Printable.Escape(Next.ToString())}'")}",
            new(text, Position, IsAtEnd ? 0 : 1)
        );

    public bool Take(string token)
    {
        var isThere = text.AsSpan(Position).StartsWith(token);
        Position += isThere ? token.Length : 0;
        return isThere;
    }

    /// <summary>Takes a token and the blanks on both sides of it, or else nothing.</summary>
    public bool TakeSpaced(string token)
    {
        var start = Position;
        SkipBlanks();
        var isThere = Take(token);
        SkipBlanks();
        Position = isThere ? Position : start;
        return isThere;
    }

    public void SkipBlanks()
    {
        while (Next is ' ' or '\t' or '\n' or '\r')
            Position++;
    }

    public string ReadName(string what)
    {
        var start = Position;
        while (char.IsAsciiLetter(Next) || Next is '_' or >= '\u0080' || (Position > start && char.IsAsciiDigit(Next)))
            Position += WidthOfNext();
        return Position > start ? Since(start) : throw Expected(what);
    }

    public long? ReadIndex()
    {
        if (!IsAtNumber)
            return null;
        var start = Position;
        Take("-");
        while (char.IsAsciiDigit(Next))
            Position++;
        return
            Since(start) is not "-0" and var digits
            && NumberText.IsJson(digits)
            && long.TryParse(digits, CultureInfo.InvariantCulture, out var index)
            && index is >= -LargestIndex and <= LargestIndex
            ? index
            : throw Fault("an index must be a whole number with no leading zero, and less than 2^53 in size", start);
    }

    public Value ReadNumber()
    {
        var start = Position;
        while (IsAtNumber || Next is '.' or 'e' or 'E' or '+')
            Position++;
        return NumberText.IsJson(Since(start)) ? NumberText.Keep(Since(start)) : throw Fault("malformed number", start);
    }

    public string ReadString()
    {
        var (start, quote, result) = (Position, text[Position++], new StringBuilder());
        while (Next != quote)
        {
            if (Next < ' ')
                throw IsAtEnd
                    ? Fault("the string has no closing quote", start)
                    : Expected("an escape for a control character");
            var from = Position;
            Position += WidthOfNext();
            _ = text[from] == '\\' ? result.Append(ReadEscape(quote)) : result.Append(text, from, Position - from);
        }

        Position++;
        return result.ToString();
    }

    private string ReadEscape(char quote)
    {
        var start = Position - 1;
        if (Next == quote || Next is 'b' or 'f' or 'n' or 'r' or 't' or '/' or '\\')
            return JsonEscapes.CharOf(text[Position++]).ToString();
        if (!Take("u"))
            throw Expected("an escape");
        var first = ReadHex();
        if (!char.IsSurrogate(first))
            return first.ToString();
        return Take("\\u") && ReadHex() is var second && char.IsSurrogatePair(first, second)
            ? $"{first}{second}"
            : throw Fault("a JSONPath cannot hold a lone surrogate", start);
    }

    private char ReadHex()
    {
        var start = Position;
        while (Position < start + 4)
            Position += char.IsAsciiHexDigit(Next) ? 1 : throw Expected("four hexadecimal digits");
        return (char)Convert.ToUInt16(Since(start), 16);
    }

    private int WidthOfNext() =>
        !char.IsSurrogate(Next) ? 1
        : char.IsSurrogatePair(text, Position) ? 2
        : throw Expected("a whole character");
}
