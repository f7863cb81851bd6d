using System.Text;

namespace Reshape.Verbs;

/// <summary>
/// Refuses date formats that are written for another library. .NET would take their letters as plain text or as other
/// fields, and report nothing.
/// </summary>
internal static class FormatMistakes
{
    private const string Example = "write it as in \"yyyy-MM-dd HH:mm:ss\"";

    private static readonly (string Theirs, string Ours)[] SqlFields =
    [
        ("HH24", "HH"),
        ("HH12", "hh"),
        ("MI", "mm"),
        ("MON", "MMM"),
        ("MMMTH", "MMMM"),
    ];

    public static void Check(string format, FormatPiece[] pieces)
    {
        if (IsStrftime(pieces))
            throw Refusal(format, "is a format for strftime", FromStrftime(format));
        if (PhpFormats.Translate(format, pieces) is { } translated)
            throw Refusal(format, "is a format for PHP", translated);
        if (format == "unix")
            throw new ReshapeDataException("\"unix\" is only for reading") { Hint = "write getTime() / 1000" };
        var hasFields = Array.Exists(pieces, piece => piece.Field != 0);
        if (
            !hasFields
            && (
                format.Contains("2006", StringComparison.Ordinal)
                || format.StartsWith("15:04", StringComparison.Ordinal)
            )
        )
            throw Refusal(format, "is a layout for Go", null);

        if (Array.Exists(pieces, piece => piece.Written == "DDD"))
            throw Refusal(format, "has DDD, the day of the year, for which .NET has no field", null);

        var ours = FormatPiece.Split(WithoutSqlFields(pieces));
        var respelt = string.Concat(ours.Select((piece, i) => OurSpelling(ours, i) ?? piece.Written));
        var corrected = WithMonthsAndMinutesRight(FormatPiece.Split(respelt));
        if (respelt != format)
            throw Refusal(format, "is not a .NET date format", corrected);
        if (corrected != format)
            throw Refusal(format, "mixes up MM, the month, and mm, the minutes", corrected);
    }

    private static ReshapeDataException Refusal(string format, string fault, string? corrected) =>
        new($"{PathText.Quote(format)} {fault}")
        {
            Hint = corrected is null ? Example : $"write {PathText.Quote(corrected)}",
        };

    // In .NET a % makes one letter a field, as in "%d". Nobody who means that needs it twice.
    private static bool IsStrftime(FormatPiece[] pieces)
    {
        var marked = pieces.Skip(1).Where((piece, i) => pieces[i].Written == "%").ToList();
        return marked.Count > 1 || marked.Exists(piece => piece.Field == 0 && piece.Quoted is null);
    }

    private static string? FromStrftime(string format)
    {
        var result = new StringBuilder();
        for (var i = 0; i < format.Length; i++)
        {
            if (format[i] != '%')
            {
                var isSpecial = FormatPiece.FieldLetters.Contains(format[i]) || format[i] is '\'' or '"' or '\\';
                result.Append(isSpecial ? "\\" : "").Append(format[i]);
                continue;
            }

            var length = format.AsSpan(i + 1).StartsWith('-') ? 2 : 1;
            if (i + length >= format.Length || FromDirective(format.Substring(i + 1, length)) is not { } field)
                return null;
            result.Append(field);
            i += length;
        }

        return result.Length == 1 ? $"%{result}" : result.ToString();
    }

    private static string? FromDirective(string directive) =>
        directive switch
        {
            "Y" => "yyyy",
            "y" => "yy",
            "m" => "MM",
            "-m" => "M",
            "b" or "h" => "MMM",
            "B" => "MMMM",
            "d" => "dd",
            "-d" or "e" => "d",
            "a" => "ddd",
            "A" => "dddd",
            "H" => "HH",
            "-H" => "H",
            "I" => "hh",
            "-I" => "h",
            "M" => "mm",
            "S" => "ss",
            "f" => "ffffff",
            "p" => "tt",
            "z" => "zzz",
            "F" => "yyyy-MM-dd",
            "D" => "MM/dd/yy",
            "T" => "HH:mm:ss",
            "R" => "HH:mm",
            _ => null,
        };

    /// <summary>Respells the fields of SQL that are more than a run of one letter.</summary>
    private static string WithoutSqlFields(FormatPiece[] pieces)
    {
        var result = new StringBuilder();
        var afterQuote = 0;
        foreach (var piece in pieces)
        {
            result.Append(piece.Written);
            if (piece.Quoted is not null)
                afterQuote = result.Length;
            foreach (var (theirs, ours) in SqlFields)
                result.Replace(theirs, ours, afterQuote, result.Length - afterQuote);
        }
        return result.ToString();
    }

    /// <summary>What .NET has for a field of Moment, Java or SQL, or null if the piece is no such field.</summary>
    private static string? OurSpelling(FormatPiece[] pieces, int i)
    {
        var written = pieces[i].Written;
        if (written is ['Y', 'Y', ..] or ['D', 'D', ..])
            return written.ToLowerInvariant();
        if (IsInWord(pieces, i))
            return null;
        var previous = Array.FindLast(pieces[..i], piece => piece.Field != 0).Written?[0];
        return written switch
        {
            "Y" => "yyyy",
            "D" => "d",
            "EEE" => "ddd",
            "EEEE" => "dddd",
            "SS" when previous is 'm' or 'M' => "ss",
            ['S', ..] when previous is 's' => new string('f', Math.Min(written.Length, 7)),
            "a" or "A" when Array.Exists(pieces, piece => piece.Field == 'h') && previous is 'h' or 'm' or 's' => "tt",
            "XXX" or "ZZ" => "zzz",
            _ => null,
        };
    }

    // A word that is not quoted, such as UTC, is meant as text.
    private static bool IsInWord(FormatPiece[] pieces, int i)
    {
        return IsTextLetter(i - 1) || IsTextLetter(i + 1);

        bool IsTextLetter(int at) =>
            at >= 0
            && at < pieces.Length
            && pieces[at] is { Field: '\0', Written: [var letter, ..] and not ("Z" or "XXX" or "SSS") }
            && char.IsLetter(letter);
    }

    private static string WithMonthsAndMinutesRight(FormatPiece[] pieces)
    {
        var written = Array.ConvertAll(pieces, piece => piece.Written);
        var places = Enumerable.Range(0, pieces.Length).Where(i => pieces[i].Field != 0).ToArray();

        // One letter for each field, with a space at either end so that each has two neighbours.
        var fields = $" {string.Concat(places.Select(i => pieces[i].Field))} ";
        for (var n = 1; n <= places.Length; n++)
        {
            var i = places[n - 1];
            ReadOnlySpan<char> neighbours = [fields[n - 1], fields[n + 1]];
            var isInTime = fields[n - 1] is 'H' or 'h' || fields[n + 1] == 's';
            if (fields[n] == 'm' && neighbours.ContainsAny("yd") && !isInTime && !fields.Contains('M'))
                written[i] = written[i].ToUpperInvariant();
            if (written[i] is "M" or "MM" && fields[n - 1] is 'H' or 'h' && written[i - 1] == ":")
                written[i] = written[i].ToLowerInvariant();
        }

        // In "mm/dd/yyyy HH:MM" the false month hid the true one, so it takes a second look.
        var corrected = string.Concat(written);
        var isChanged = !written.SequenceEqual(pieces.Select(piece => piece.Written));
        return isChanged ? WithMonthsAndMinutesRight(FormatPiece.Split(corrected)) : corrected;
    }
}
