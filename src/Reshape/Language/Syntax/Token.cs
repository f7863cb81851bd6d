namespace Reshape.Language;

/// <summary>The sorts of token. A variable is a name that starts with <c>$</c>.</summary>
internal enum TokenKind
{
    End,
    Name,
    Variable,
    Number,
    String,
    Symbol,
}

/// <summary>One word, number, string or symbol of a program.</summary>
/// <param name="Kind">What sort of token it is.</param>
/// <param name="Text">The token as written, or a string's content.</param>
/// <param name="Span">Where it is written.</param>
/// <param name="TouchesPrevious">Whether no white space comes before it.</param>
/// <param name="StartsLine">Whether a line break comes before it.</param>
internal readonly record struct Token(
    TokenKind Kind,
    string Text,
    ProgramSpan Span,
    bool TouchesPrevious,
    bool StartsLine
)
{
    /// <summary>The symbol, or null for any other kind of token.</summary>
    public string? Symbol => Kind == TokenKind.Symbol ? Text : null;
}
