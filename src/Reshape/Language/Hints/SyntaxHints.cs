namespace Reshape.Language;

/// <summary>
/// What someone who wrote an unexpected token probably meant. Most are habits from jq, SQL and the shell.
/// </summary>
internal static class SyntaxHints
{
    /// <summary>The hint for an unexpected token, given the one before it, or null if there is none.</summary>
    public static string? For(ProgramSpan last, Token found) =>
        (last.ToString(), found.Text) switch
        {
            _ when found.Kind == TokenKind.String => null,
            (".", _) when found is { Kind: TokenKind.Number, TouchesPrevious: true } =>
                $"an index is written .[{found.Text}], a key .\"{found.Text}\", and a fraction 0.{found.Text}",
            (".", _) when found is { Kind: TokenKind.Symbol or TokenKind.Name } && found.Text != "," => AfterDot(found),
            ("..", _) => "..key finds a key at any depth, and ..* every value",
            (".*", _) when found.Kind == TokenKind.Number => "to multiply, put a space after the dot: . * 2",
            ("|", "=") => "to update, write update(.a, . + 1) or .a += 1",
            ("/", "/") => "for a fallback, write ??",
            ("<", ">") => "for 'not equal', write !=",
            (";", "") => "after the last let comes the expression that gives the result",
            ("?", _) => "a path never fails, so that it needs no '?'",
            ("{" or ",", ".") => "write {name} or {name: .name}",
            ("{", "(") => "a computed key is written {[.k]: .v}",
            (_, ",") => "for several results write [a, b], and for one step after another a | b",
            (_, ";") => "separate arguments with commas, and steps with |",
            (_, "." or "[") when !found.TouchesPrevious =>
                "to go on with a path leave out the space, and to start a new step write |",
            ("(" or "?" or "!" or "&&" or "||", "@") =>
                "the current item is a dot here, as in [?.qty > 1]; JSONPath is written jsonPath(\"$…\"), or KeyPath.FromJsonPath in C#",
            (_, "@") => "for CSV and other formats, use --to",
            (_, "&") => "for 'and', write &&",
            (_, "“" or "”" or "‘" or "’") => "use straight quotes",
            _ => Word(found.Text) ?? KeyWithSpace(last, found),
        };

    /// <summary>For a name that touches a hyphen after a key, as the last part of <c>.content-type</c> does.</summary>
    public static string? Hyphen(ProgramSpan name)
    {
        var before = name.Text.AsSpan(0, name.Start);
        if (before is not [.., var letter, '-'] || !char.IsLetterOrDigit(letter))
            return null;
        var dot = before.LastIndexOf('.');
        if (dot < 0)
            return null;
        return $"put a key that has a hyphen in quotes: .\"{before[(dot + 1)..]}{name}\"";
    }

    /// <summary>Our spelling of a keyword of another language.</summary>
    public static string? Word(string word) =>
        word.ToUpperInvariant() switch
        {
            "AND" => "write &&",
            "OR" => "write ||",
            "NOT" => "write !, as in !.done",
            "IF" or "THEN" or "ELSE" => "write test ? this : that",
            "AS" => "name a value first: let rate = .rate; …",
            "DEF" or "FUNCTION" => "write let f = (a, b) => …;",
            "TRY" or "CATCH" => "write try(this) ?? that",
            "NOW" => "a program has no clock: the command gives $now, and in C# the time goes in a variable",
            "IN" => "write [1, 2].includes(.x)",
            "EMPTY" or "UNDEFINED" => "write missing",
            "NONE" or "NIL" or "NULL" => "write null",
            "TRUE" => "write true",
            "FALSE" => "write false",
            _ => null,
        };

    private static string AfterDot(Token found)
    {
        if (found.TouchesPrevious)
            return "put an unusual key in quotes, as in .\"@type\"";
        return Word(found.Text) ?? "a dot joins only what touches it";
    }

    /// <summary>For a name that follows a key, as in <c>.first name</c>.</summary>
    private static string? KeyWithSpace(ProgramSpan last, Token found)
    {
        var lastIsKey = last.Start > 0 && last.Text[last.Start - 1] == '.';
        if (!lastIsKey || found.Kind != TokenKind.Name)
            return null;
        return $"put a key that has a space in quotes: .\"{last} {found.Text}\"";
    }
}
