using System.Text;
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

    public static Value ToUpperCase(Value text)
    {
        if (!PlainTexts.IsAscii(text))
            return ToUpperCase(text.AsString());
        var upper = new byte[text.Bytes.Length];
        Ascii.ToUpper(text.Bytes, upper, out _);
        return PlainTexts.Of(upper);
    }

    public static Value ToLowerCase(Value text)
    {
        if (!PlainTexts.IsAscii(text))
            return ToLowerCase(text.AsString());
        var lower = new byte[text.Bytes.Length];
        Ascii.ToLower(text.Bytes, lower, out _);
        return PlainTexts.Of(lower);
    }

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

    public static Value Trim(Value subject, bool atStart, bool atEnd)
    {
        // Plain text has no control characters, so in ASCII its only white space is the space.
        if (PlainTexts.IsAscii(subject))
        {
            var bytes = subject.Bytes;
            var first = atStart ? bytes.Length - bytes.TrimStart((byte)' ').Length : 0;
            var length = atEnd ? bytes[first..].TrimEnd((byte)' ').Length : bytes.Length - first;
            return PlainTexts.Part(subject, first..(first + length));
        }

        var text = subject.AsString();
        var start = 0;
        var end = text.Length;
        while (atStart && start < end && IsSpace(text[start]))
            start++;
        while (atEnd && end > start && IsSpace(text[end - 1]))
            end--;
        return text[start..end];
    }

    public static bool StartsWith(Value text, Value start) =>
        Strings.ArePlain(text, start)
            ? text.Bytes.StartsWith(start.Bytes)
            : text.AsString().StartsWith(start.AsString(), StringComparison.Ordinal);

    public static bool EndsWith(Value text, Value end) =>
        Strings.ArePlain(text, end)
            ? text.Bytes.EndsWith(end.Bytes)
            : text.AsString().EndsWith(end.AsString(), StringComparison.Ordinal);

    public static Value Split(Value text, Value separator)
    {
        if (Strings.ArePlain(text, separator) && separator.IsTruthy)
        {
            var slices = new ArrayBuilder(text.Bytes.Count(separator.Bytes) + 1);
            foreach (var range in text.Bytes.Split(separator.Bytes))
                slices.Add(PlainTexts.Part(text, range));
            return slices.Build();
        }

        var parts = separator.IsTruthy ? text.AsString().Split(separator.AsString()) : Characters(text.AsString());
        return Value.Array(parts.Select(part => (Value)part));
    }

    public static string ReplaceFirst(string text, string wanted, string replacement)
    {
        var at = text.IndexOf(wanted, StringComparison.Ordinal);
        return at < 0 ? text : Strings.Concat(text[..at], replacement, text[(at + wanted.Length)..]);
    }

    public static string ReplaceAll(string text, string wanted, string replacement)
    {
        // The empty string is found before and after every character.
        if (wanted.Length == 0)
            return Strings.Join(replacement, text.Length == 0 ? ["", ""] : ["", .. Characters(text), ""]);
        long matches = text.AsSpan().Count(wanted);
        Strings.CheckLength(text.Length + (matches * (replacement.Length - wanted.Length)));
        return text.Replace(wanted, replacement, StringComparison.Ordinal);
    }

    public static Value CharAt(TextIndex text, int index) =>
        index >= 0 && index < text.Count ? text.Slice(index, index + 1) : "";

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

    private static IEnumerable<string> Characters(string text)
    {
        for (var i = 0; i < text.Length; i += CodePoints.Width(text.AsSpan(i)))
            yield return text.Substring(i, CodePoints.Width(text.AsSpan(i)));
    }
}
