namespace Reshape.Language;

/// <summary>
/// What someone who wrote an unexpected token probably meant. Most are habits from jq, SQL and the shell.
/// </summary>
internal static class SyntaxHints
{
    public static string? For(ProgramSpan last, Token found) =>
        (last.ToString(), found.Text) switch
        {
            _ when found.Kind == TokenKind.String => null,
            (".", _) when found is { Kind: TokenKind.Number, Touches: true } =>
                $"an index is written .[{found.Text}], a key .\"{found.Text}\", and a fraction 0.{found.Text}",
            (".", _) when found is { Kind: TokenKind.Symbol or TokenKind.Name } && found.Text != "," => found.Touches
                ? "put an unusual key in quotes, as in .\"@type\""
                : Word(found.Text) ?? "a dot joins only what touches it",
            ("..", _) => "..key finds a key at any depth, and ..* every value",
            (".*", _) when found.Kind == TokenKind.Number => "to multiply, put a space after the dot: . * 2",
            ("|", "=") => "to update, write update(.a, . + 1) or .a += 1",
            ("/", "/") => "for a fallback, write ??",
            ("<", ">") => "for 'not equal', write !=",
            ("?", _) => "a path never fails, so that it needs no '?'",
            ("{" or ",", ".") => "write {name} or {name: .name}",
            ("{", "(") => "a computed key is written {[.k]: .v}",
            (_, ",") => "for several results write [a, b], and for one step after another a | b",
            (_, ";") => "separate arguments with commas, and steps with |",
            (_, "." or "[") when !found.Touches =>
                "to go on with a path leave out the space, and to start a new step write |",
            ("(" or "?" or "!" or "&&" or "||", "@") =>
                "the current item is a dot here, as in [?.qty > 1]; JSONPath is written jsonPath(\"$…\"), or KeyPath.FromJsonPath in C#",
            (_, "@") => "for CSV and other formats, use --to",
            (_, "&") => "for 'and', write &&",
            (_, "“" or "”" or "‘" or "’") => "use straight quotes",
            _ => Word(found.Text)
                ?? (
                    found.Kind == TokenKind.Name && last.Start > 0 && last.Text[last.Start - 1] == '.'
                        ? $"put a key that has a space in quotes: .\"{last} {found.Text}\""
                        : null
                ),
        };

    /// <summary>For a name that touches a hyphen after a key, as the last part of <c>.content-type</c> does.</summary>
    public static string? Hyphen(ProgramSpan name) =>
        name.Text.AsSpan(0, name.Start) is [.., var letter, '-'] before
        && char.IsLetterOrDigit(letter)
        && before.LastIndexOf('.') is >= 0 and var dot
            ? $"put a key that has a hyphen in quotes: .\"{before[(dot + 1)..]}{name}\""
            : null;

    /// <summary>Our spelling of a keyword of another language.</summary>
    public static string? Word(string word) =>
        word.ToUpperInvariant() switch
        {
            "AND" => "write &&",
            "OR" => "write ||",
            "NOT" => "write !, as in !.done",
            "IF" or "THEN" or "ELSE" => "write test ? this : that",
            "AS" => "name a value with an arrow: .rate | rate => …",
            "NOW" => "programs cannot read the clock; pass the time in a variable",
            "IN" => "write [1, 2].includes(.x)",
            "EMPTY" or "UNDEFINED" => "write missing",
            "NONE" or "NIL" or "NULL" => "write null",
            "TRUE" => "write true",
            "FALSE" => "write false",
            _ => null,
        };
}
