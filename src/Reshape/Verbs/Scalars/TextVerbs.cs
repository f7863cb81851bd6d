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

    public static string ToUpperCase(string text) =>
        (
            Ascii.IsValid(text)
                ? text
                : UpperExceptions.Aggregate(text, (all, pair) =>
                    all.Replace(pair.From, pair.To, StringComparison.Ordinal)
                )
        ).ToUpperInvariant();

    public static string ToLowerCase(string text)
    {
        if (Ascii.IsValid(text))
            return text.ToLowerInvariant();
        var letters = text.Replace("İ", "i\u0307", StringComparison.Ordinal).ToCharArray();
        for (var i = 1; i < letters.Length; i++)
        {
            if (
                letters[i] == 'Σ'
                && char.IsLetter(letters[i - 1])
                && (i + 1 == letters.Length || !char.IsLetter(letters[i + 1]))
            )
                letters[i] = 'ς';
        }

        return new string(letters).ToLowerInvariant();
    }

    public static string Trim(string text)
    {
        int start = 0,
            end = text.Length;
        while (start < end && IsSpace(text[start]))
            start++;
        while (end > start && IsSpace(text[end - 1]))
            end--;
        return text[start..end];
    }

    public static Value Split(string text, string separator) =>
        Value.Array((separator.Length == 0 ? Characters(text) : text.Split(separator)).Select(part => (Value)part));

    public static Value Split(string text, Regex separator) => Regexes.Guard(separator, text, static (regex, text) =>
        {
            var parts = new ArrayBuilder();
            var start = 0;
            for (var match = regex.Match(text); match.Success; match = match.NextMatch())
            {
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
        if (wanted.Length == 0)
            return Strings.Join(replacement, text.Length == 0 ? ["", ""] : ["", .. Characters(text), ""]);
        Strings.CheckLength(text.Length + ((long)text.AsSpan().Count(wanted) * (replacement.Length - wanted.Length)));
        return text.Replace(wanted, replacement, StringComparison.Ordinal);
    }

    public static string ReplaceAll(string text, Regex wanted, string replacement)
    {
        // Each $ can stand for as much as the whole text, so that one replacement is checked before it is made.
        Strings.CheckLength((long)replacement.Count('$') * text.Length / 16);
        long length = text.Length;
        return Regexes.Guard(wanted, text, (regex, text) => regex.Replace(text, match =>
            {
                var result = match.Result(replacement);
                Strings.CheckLength(length += result.Length - match.Length);
                return result;
            }));
    }

    public static Value Match(string text, Regex regex) =>
        Regexes.Guard(regex, text, static (regex, text) => regex.Match(text)) is { Success: true } match
            ? Container.ArrayOf(Groups(match))
            : Value.Null;

    public static string CharAt(string text, int index) =>
        index >= 0 && index < CodePoints.Count(text) ? CodePoints.Slice(text, index, index + 1) : "";

    public static string Pad(string text, int length, string filler, bool atStart)
    {
        var (lacking, width) = ((long)length - CodePoints.Count(text), CodePoints.Count(filler));
        if (lacking <= 0 || width == 0)
            return text;
        Limits.CheckPadding(lacking);
        var padding = new StringBuilder()
            .Insert(0, filler, (int)(lacking / width))
            .Append(CodePoints.Slice(filler, 0, (int)(lacking % width)))
            .ToString();
        return atStart ? Strings.Concat(padding, text) : Strings.Concat(text, padding);
    }

    private static bool IsSpace(char c) => c == '\ufeff' || (char.IsWhiteSpace(c) && c != '\u0085');

    private static Value[] Groups(Match match) =>
        [.. match.Groups.Values.Select(group => group.Success ? (Value)group.Value : Value.Null)];

    private static IEnumerable<string> Characters(string text)
    {
        for (var i = 0; i < text.Length; i += CodePoints.Width(text.AsSpan(i)))
            yield return text.Substring(i, CodePoints.Width(text.AsSpan(i)));
    }
}
