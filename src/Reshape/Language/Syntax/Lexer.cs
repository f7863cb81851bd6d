using System.Globalization;
using System.Text;
using Reshape.Paths;

namespace Reshape.Language;

/// <summary>
/// Reads one token ahead. Only the parser knows where a regular expression or the text of a template starts, so it asks
/// for those.
/// </summary>
internal sealed class Lexer
{
    private static readonly string[] LongSymbols =
    [
        "...",
        "..*",
        "===",
        "!==",
        "..",
        ".*",
        "??",
        "==",
        "!=",
        "<=",
        ">=",
        "=>",
        "&&",
        "||",
        "+=",
        "-=",
        "*=",
        "/=",
    ];

    private readonly string _text;
    private int _position;

    public Lexer(string text, int start)
    {
        (_text, _position, Last) = (text, start, new(text, start, 0));
        Next = Read();
    }

    public Token Next { get; private set; }

    /// <summary>The span of the token that was taken last.</summary>
    public ProgramSpan Last { get; private set; }

    /// <summary>The character right after <see cref="Next"/>.</summary>
    public char Following => At(_position);

    public static bool IsName(string text) =>
        text.Length > 0 && text[0] != '$' && StartsName(text[0]) && text.All(ContinuesName);

    public Token Take()
    {
        var token = Next;
        (Last, Next) = (token.Span, Read());
        return token;
    }

    public Lexer Fork() => (Lexer)MemberwiseClone();

    /// <summary>Reads the regular expression whose first slash is <see cref="Next"/>.</summary>
    public (string Pattern, string Flags) TakeRegex()
    {
        var start = Next.Span.Start;
        var inClass = false;
        for (_position = start + 1; inClass || At(_position) != '/'; _position += At(_position) == '\\' ? 2 : 1)
        {
            if (_position >= _text.Length || _text[_position] == '\n')
                throw new ReshapeSyntaxException("this regular expression is not closed", From(start));
            inClass = _text[_position] == '[' || (inClass && _text[_position] != ']');
        }
        var close = _position++;
        while (char.IsAsciiLetter(At(_position)))
            _position++;
        var regex = (_text[(start + 1)..close], _text[(close + 1).._position]);
        (Last, Next) = (From(start), Read());
        return regex;
    }

    /// <summary>Reads a template's text from just after <see cref="Next"/> to its end or its next <c>${</c>.</summary>
    public string TakeTemplateText(ProgramSpan opening, out bool isLast)
    {
        var text = new StringBuilder();
        while (At(_position) != '`' && !_text.AsSpan(_position).StartsWith("${"))
        {
            if (_position >= _text.Length)
                throw new ReshapeSyntaxException("this template is not closed", From(opening.Start));
            PathParser.AppendCharacter(_text, ref _position, text);
        }
        var start = _position;
        isLast = _text[_position] == '`';
        _position += isLast ? 1 : 2;
        (Last, Next) = (From(start), Read());
        return text.ToString();
    }

    private static bool StartsName(char c) => char.IsLetter(c) || c is '_' or '$';

    private static bool ContinuesName(char c) =>
        StartsName(c)
        || char.IsDigit(c)
        || char.GetUnicodeCategory(c) is UnicodeCategory.NonSpacingMark or UnicodeCategory.SpacingCombiningMark;

    private char At(int position) => position < _text.Length ? _text[position] : '\0';

    private ProgramSpan From(int start) => new(_text, start, Math.Min(_position, _text.Length) - start);

    private Token Read()
    {
        var before = _position;
        SkipSpace();
        var start = _position;
        var (kind, text) =
            start >= _text.Length ? (TokenKind.End, "")
            : _text[start] is '"' or '\'' ? (TokenKind.String, PathParser.ReadQuoted(_text, ref _position))
            : char.IsAsciiDigit(_text[start]) ? (TokenKind.Number, ReadNumber())
            : StartsName(_text[start]) ? (_text[start] == '$' ? TokenKind.Variable : TokenKind.Name, ReadName())
            : (TokenKind.Symbol, ReadSymbol());
        return new(kind, text, From(start), start == before, _text.AsSpan(before..start).Contains('\n'));
    }

    private void SkipSpace()
    {
        for (var inComment = false; _position < _text.Length; _position++)
        {
            var c = _text[_position];
            inComment = c == '#' || (inComment && c is not ('\n' or '\r'));
            if (!inComment && !char.IsWhiteSpace(c) && c != '\ufeff')
                return;
        }
    }

    private string ReadName()
    {
        var start = _position;
        while (ContinuesName(At(_position)))
            _position++;
        return _text[start.._position];
    }

    private string ReadNumber()
    {
        var start = _position;
        SkipDigits(0);
        if (At(_position) == '.')
            SkipDigits(1);
        if (At(_position) is 'e' or 'E')
            SkipDigits(At(_position + 1) is '+' or '-' ? 2 : 1);
        return _text[start.._position];
    }

    // Passes some characters and the digits after them, or stays put if no digit comes.
    private void SkipDigits(int after)
    {
        for (var i = _position + after; char.IsAsciiDigit(At(i)); i++)
            _position = i + 1;
    }

    private string ReadSymbol()
    {
        var rest = _text.AsSpan(_position);
        foreach (var symbol in LongSymbols)
        {
            if (!rest.StartsWith(symbol))
                continue;
            _position += symbol.Length;
            return symbol;
        }
        var single = rest[..CodePoints.Width(rest)].ToString();
        _position += single.Length;
        return single;
    }
}
