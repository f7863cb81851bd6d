using System.Globalization;
using System.Text;
using Reshape.Paths;

namespace Reshape.Language;

/// <summary>
/// Cuts a program's text into tokens, and stays one token ahead of the parser. Only the parser knows where a regular
/// expression or the text of a template starts, so it asks for those.
/// </summary>
internal sealed class Lexer
{
    // Longer symbols come first, so "..." is not taken for "..".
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
        _text = text;
        _position = start;
        Last = new(text, start, 0);
        Next = Read();
    }

    public Token Next { get; private set; }

    /// <summary>The span of the token that was taken last.</summary>
    public ProgramSpan Last { get; private set; }

    /// <summary>The character right after <see cref="Next"/>.</summary>
    public char CharAfterNext => At(_position);

    public static bool IsName(string text) =>
        text.Length > 0 && text[0] != '$' && StartsName(text[0]) && text.All(ContinuesName);

    public Token Take()
    {
        var token = Next;
        MovePast(token.Span);
        return token;
    }

    /// <summary>A copy that can read ahead without moving this one.</summary>
    public Lexer Fork() => (Lexer)MemberwiseClone();

    /// <summary>Reads the regular expression whose first slash is <see cref="Next"/>.</summary>
    public (string Pattern, string Flags) TakeRegex()
    {
        var start = Next.Span.Start;
        _position = start + 1;

        // A slash inside a character class, as in /[/]/, does not close the expression.
        var inClass = false;
        while (inClass || At(_position) != '/')
        {
            if (_position >= _text.Length || _text[_position] == '\n')
                throw new ReshapeSyntaxException("this regular expression is not closed", From(start));
            var c = _text[_position];
            if (c == '[')
                inClass = true;
            else if (c == ']')
                inClass = false;
            _position += c == '\\' ? 2 : 1;
        }
        var pattern = _text[(start + 1).._position];

        _position++;
        var flagsStart = _position;
        while (char.IsAsciiLetter(At(_position)))
            _position++;
        var flags = _text[flagsStart.._position];
        MovePast(From(start));
        return (pattern, flags);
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
        MovePast(From(start));
        return text.ToString();
    }

    private static bool StartsName(char c) => char.IsLetter(c) || c is '_' or '$';

    private static bool ContinuesName(char c) =>
        StartsName(c)
        || char.IsDigit(c)
        || char.GetUnicodeCategory(c) is UnicodeCategory.NonSpacingMark or UnicodeCategory.SpacingCombiningMark;

    private char At(int position) => position < _text.Length ? _text[position] : '\0';

    private ProgramSpan From(int start) => new(_text, start, Math.Min(_position, _text.Length) - start);

    private void MovePast(ProgramSpan taken)
    {
        var next = Read();
        Last = taken;
        Next = next;
    }

    private Token Read()
    {
        var previousEnd = _position;
        SkipSpace();
        var start = _position;
        var space = _text.AsSpan(previousEnd..start);
        var (kind, text) = ReadKindAndText();
        return new(kind, text, From(start), TouchesPrevious: space.IsEmpty, StartsLine: space.Contains('\n'));
    }

    private (TokenKind Kind, string Text) ReadKindAndText()
    {
        if (_position >= _text.Length)
            return (TokenKind.End, "");
        return _text[_position] switch
        {
            '"' or '\'' => (TokenKind.String, PathParser.ReadQuoted(_text, ref _position)),
            >= '0' and <= '9' => (TokenKind.Number, ReadNumber()),
            '$' => (TokenKind.Variable, ReadName()),
            var first when StartsName(first) => (TokenKind.Name, ReadName()),
            _ => (TokenKind.Symbol, ReadSymbol()),
        };
    }

    /// <summary>Skips white space, byte order marks, and comments, which run from # to the end of the line.</summary>
    private void SkipSpace()
    {
        for (var inComment = false; _position < _text.Length; _position++)
        {
            var c = _text[_position];
            if (c == '#')
                inComment = true;
            else if (c is '\n' or '\r')
                inComment = false;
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
        SkipDigits(prefixLength: 0);
        if (At(_position) == '.')
            SkipDigits(prefixLength: 1);
        if (At(_position) is 'e' or 'E')
            SkipDigits(prefixLength: At(_position + 1) is '+' or '-' ? 2 : 1);
        return _text[start.._position];
    }

    /// <summary>
    /// Skips a prefix, such as a decimal point, and the digits after it. If no digit follows, the prefix is not part of
    /// the number and stays unread, as the dot in <c>2.round()</c> does.
    /// </summary>
    private void SkipDigits(int prefixLength)
    {
        for (var i = _position + prefixLength; char.IsAsciiDigit(At(i)); i++)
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
