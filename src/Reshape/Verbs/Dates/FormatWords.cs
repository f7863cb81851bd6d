using Reshape.Execution;

namespace Reshape.Verbs;

/// <summary>Looks at the letters of a date format that are not meant as .NET's fields.</summary>
internal static class FormatWords
{
    /// <summary>Whether it has the word Z, UTC or GMT, in quotes or not.</summary>
    public static bool SayUtc(FormatPiece[] pieces)
    {
        var text = string.Concat(pieces.Select(piece => piece.Quoted ?? (piece.Field == 0 ? piece.Written : " ")));
        var letters = string.Concat(text.Select(c => char.IsLetter(c) ? c : ' '));
        return Array.Exists(letters.Split(' '), word => word is "Z" or "UTC" or "GMT")
            || Words(pieces).Any(word => TextOf(word) == "GMT");
    }

    /// <summary>Finds a word that .NET would garble, or a field of another library that it would copy out.</summary>
    public static ProgramWarning? FindMistake(FormatPiece[] pieces)
    {
        foreach (var word in Words(pieces))
        {
            var text = TextOf(word);
            if (HasFieldByAccident(word))
                return new(null, $"letters of {text} are fields of a date", $"for plain text, write '{text}'");
            if (text is "w" or "ww" or "WW" or "Www" or "Q" or "QQ" or "QQQ" or "Do" or "kk" or "LLL" or "LLLL")
                return new(null, $"{text} is no field of a .NET date format", $"for plain text, write '{text}'");
        }
        return null;
    }

    /// <summary>Finds a lone field of .NET that is better known from strftime, where it means something else.</summary>
    public static ProgramWarning? FindLoneDirective(string format) =>
        format switch
        {
            "%F" => new(null, "%F is tenths of a second in .NET", "for the date, write \"yyyy-MM-dd\""),
            "%m" => new(null, "%m is the minutes in .NET", "write \"MM\" for the month, or \"mm\" for the minutes"),
            "%s" => new(
                null,
                "%s is the seconds of the minute in .NET",
                "write \"ss\" for those, or getTime() / 1000 for seconds since 1970"
            ),
            _ => null,
        };

    /// <summary>The runs of ASCII letters and digits that are not quoted.</summary>
    private static IEnumerable<FormatPiece[]> Words(FormatPiece[] pieces)
    {
        for (var start = 0; start < pieces.Length; start++)
        {
            FormatPiece[] word =
            [
                .. pieces.Skip(start).TakeWhile(piece => char.IsAsciiLetterOrDigit(piece.Written[0])),
            ];
            if (word.Length > 0)
                yield return word;
            start += word.Length;
        }
    }

    private static string TextOf(FormatPiece[] word) => string.Concat(word.Select(piece => piece.Written));

    // "at" and "GMT" have fields of one letter among other letters. In "yyyyMMddTHHmmssZ" the letters are meant.
    private static bool HasFieldByAccident(FormatPiece[] word) =>
        Array.Exists(word, piece => piece is { Field: not '\0', Written.Length: 1 })
        && Array.Exists(word, piece =>
            piece is { Field: '\0', Written: not ("T" or "Z") } && char.IsLetter(piece.Written[0])
        );
}
