using System.Text;
using System.Text.RegularExpressions;
using Reshape.Values;

namespace Reshape.Verbs;

/// <summary>Text functions as JavaScript has them, but counting code points.</summary>
internal static class TextVerbs
{
    // The letters whose other case is not the one letter that .NET's invariant tables give.
    private static readonly (string From, string To)[] UpperExceptions =
    [
        ("ß", "SS"),
        ("ı", "I"),
        ("ſ", "S"),
        ("ŉ", "ʼN"),
        ("ﬀ", "FF"),
        ("ﬁ", "FI"),
        ("ﬂ", "FL"),
        ("ﬃ", "FFI"),
        ("ﬄ", "FFL"),
        ("ﬅ", "ST"),
        ("ﬆ", "ST"),
    ];

    public static string ToUpperCase(string text)
    {
        if (Ascii.IsValid(text))
            return text.ToUpperInvariant();
        foreach (var (from, to) in UpperExceptions)
            text = text.Replace(from, to, StringComparison.Ordinal);
        return text.ToUpperInvariant();
    }

    public static string ToLowerCase(string text)
    {
        if (Ascii.IsValid(text))
            return text.ToLowerInvariant();
        var letters = text.Replace("İ", "i\u0307", StringComparison.Ordinal).ToCharArray();
        for (var i = 1; i < letters.Length; i++)
        {
            // Greek has another small sigma for the end of a word.
            if (letters[i] == 'Σ' && EndsWord(letters, i))
                letters[i] = 'ς';
        }

        return new string(letters).ToLowerInvariant();
    }

    public static string Trim(string text)
    {
        var start = 0;
        var end = text.Length;
        while (start < end && IsSpace(text[start]))
            start++;
        while (end > start && IsSpace(text[end - 1]))
            end--;
        return text[start..end];
    }

    public static Value Split(string text, string separator)
    {
        var parts = separator.Length == 0 ? Characters(text) : text.Split(separator);
        return Value.Array(parts.Select(part => (Value)part));
    }

    /// <summary>Splits at each match. What the groups of a match capture goes between the parts.</summary>
    public static Value Split(string text, Regex separator) =>
        Regexes.WithinTimeLimit(separator, text, static (regex, text) =>
        {
            var parts = new ArrayBuilder();
            var start = 0;
            for (var match = regex.Match(text); match.Success; match = match.NextMatch())
            {
                // An empty match does not split at the start of a part, or at the end of the text.
                if (match.Length == 0 && (match.Index == start || match.Index == text.Length))
                    continue;
                parts.Add(text[start..match.Index]);
                parts.AddRange(Groups(match).AsSpan(1));
                start = match.Index + match.Length;
            }

            parts.Add(text[start..]);
            return parts.Build();
        });

    public static string ReplaceAll(string text, string wanted, string replacement)
    {
        // The empty string is found before and after every character.
        if (wanted.Length == 0)
            return Strings.Join(replacement, text.Length == 0 ? ["", ""] : ["", .. Characters(text), ""]);
        long matches = text.AsSpan().Count(wanted);
        Strings.CheckLength(text.Length + (matches * (replacement.Length - wanted.Length)));
        return text.Replace(wanted, replacement, StringComparison.Ordinal);
    }

    public static string ReplaceAll(string text, Regex wanted, string replacement)
    {
        // Each $ can stand for as much as the whole text, so even one replacement can be huge. This is a rough check
        // before any is made, and the running length below is the exact one. It allows 16 times too much, as a group is
        // usually short.
        Strings.CheckLength((long)replacement.Count('$') * text.Length / 16);
        long length = text.Length;
        return Regexes.WithinTimeLimit(wanted, text, (regex, text) => regex.Replace(text, match =>
            {
                var result = match.Result(replacement);
                length += result.Length - match.Length;
                Strings.CheckLength(length);
                return result;
            }));
    }

    /// <summary>The first match and its groups, or null.</summary>
    public static Value Match(string text, Regex regex)
    {
        var match = Regexes.WithinTimeLimit(regex, text, static (regex, text) => regex.Match(text));
        return match.Success ? Container.ArrayOf(Groups(match)) : Value.Null;
    }

    public static string CharAt(string text, int index) =>
        index >= 0 && index < CodePoints.Count(text) ? CodePoints.Slice(text, index, index + 1) : "";

    public static string Pad(string text, int length, string filler, bool atStart)
    {
        var lacking = (long)length - CodePoints.Count(text);
        var width = CodePoints.Count(filler);
        if (lacking <= 0 || width == 0)
            return text;
        Limits.CheckPadding(lacking);
        var padding = new StringBuilder()
            .Insert(0, filler, (int)(lacking / width))
            .Append(CodePoints.Slice(filler, 0, (int)(lacking % width)))
            .ToString();
        return atStart ? Strings.Concat(padding, text) : Strings.Concat(text, padding);
    }

    private static bool EndsWord(char[] letters, int i)
    {
        var isLetterNext = i + 1 < letters.Length && char.IsLetter(letters[i + 1]);
        return char.IsLetter(letters[i - 1]) && !isLetterNext;
    }

    // Unlike .NET, JavaScript counts the byte order mark as a space, and does not count U+0085.
    private static bool IsSpace(char c) => c == '\ufeff' || (char.IsWhiteSpace(c) && c != '\u0085');

    private static Value[] Groups(Match match) =>
        [.. match.Groups.Values.Select(group => group.Success ? (Value)group.Value : Value.Null)];

    private static IEnumerable<string> Characters(string text)
    {
        for (var i = 0; i < text.Length; i += CodePoints.Width(text.AsSpan(i)))
            yield return text.Substring(i, CodePoints.Width(text.AsSpan(i)));
    }
}
