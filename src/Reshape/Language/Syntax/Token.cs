namespace Reshape.Language;

internal enum TokenKind
{
    End,
    Name,
    Variable,
    Number,
    String,
    Symbol,
}

/// <param name="Kind">What sort of token it is.</param>
/// <param name="Text">The token as written, or a string's content.</param>
/// <param name="Span">Where it is written.</param>
/// <param name="Touches">Whether no white space comes before it.</param>
/// <param name="StartsLine">Whether a line break comes before it.</param>
internal readonly record struct Token(TokenKind Kind, string Text, ProgramSpan Span, bool Touches, bool StartsLine)
{
    /// <summary>The symbol, or null for any other kind of token.</summary>
    public string? Symbol => Kind == TokenKind.Symbol ? Text : null;
}
