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

    public ReshapeSyntaxException Expected(string what)
    {
        var found = IsAtEnd ? "the end" : $"'{Printable.Escape(Next.ToString())}'";
        var length = IsAtEnd ? 0 : 1;
        return new($"expected {what} in the JSONPath, but found {found}", new(text, Position, length));
    }

    /// <summary>Moves past a token if it comes next, and says whether it did.</summary>
    public bool Take(string token)
    {
        if (!text.AsSpan(Position).StartsWith(token))
            return false;
        Position += token.Length;
        return true;
    }

    /// <summary>Takes a token and the blanks on both sides of it, or else nothing.</summary>
    public bool TakeSpaced(string token)
    {
        var start = Position;
        SkipBlanks();
        var isThere = Take(token);
        SkipBlanks();
        if (!isThere)
            Position = start;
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
        while (CanStartName(Next) || (Position > start && char.IsAsciiDigit(Next)))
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
        var digits = Since(start);
        var isWellFormed = digits != "-0" && NumberText.IsJson(digits);
        if (
            isWellFormed
            && long.TryParse(digits, CultureInfo.InvariantCulture, out var index)
            && index is >= -LargestIndex and <= LargestIndex
        )
            return index;
        throw Fault("an index must be a whole number with no leading zero, and less than 2^53 in size", start);
    }

    public Value ReadNumber()
    {
        var start = Position;
        while (IsAtNumber || Next is '.' or 'e' or 'E' or '+')
            Position++;
        var number = Since(start);
        if (!NumberText.IsJson(number))
            throw Fault("malformed number", start);
        return NumberText.Keep(number);
    }

    public string ReadString()
    {
        var start = Position;
        var quote = text[Position++];
        var result = new StringBuilder();
        while (Next != quote)
        {
            if (IsAtEnd)
                throw Fault("the string has no closing quote", start);
            if (Next < ' ')
                throw Expected("an escape for a control character");
            var from = Position;
            Position += WidthOfNext();
            if (text[from] == '\\')
                result.Append(ReadEscape(quote));
            else
                result.Append(text, from, Position - from);
        }

        Position++;
        return result.ToString();
    }

    private static bool CanStartName(char c) => char.IsAsciiLetter(c) || c is '_' or >= '\u0080';

    // The backslash has been read.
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
        if (Take("\\u"))
        {
            var second = ReadHex();
            if (char.IsSurrogatePair(first, second))
                return $"{first}{second}";
        }

        throw Fault("a JSONPath cannot hold a lone surrogate", start);
    }

    private char ReadHex()
    {
        var start = Position;
        while (Position < start + 4)
        {
            if (!char.IsAsciiHexDigit(Next))
                throw Expected("four hexadecimal digits");
            Position++;
        }

        return (char)Convert.ToUInt16(Since(start), 16);
    }

    // How many UTF-16 units the next character takes.
    private int WidthOfNext()
    {
        if (!char.IsSurrogate(Next))
            return 1;
        if (char.IsSurrogatePair(text, Position))
            return 2;
        throw Expected("a whole character");
    }
}
