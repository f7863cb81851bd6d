namespace Reshape;

/// <summary>Counts, cuts and orders .NET strings by Unicode code point. A lone surrogate counts as one.</summary>
internal static class CodePoints
{
    public static int Count(ReadOnlySpan<char> text)
    {
        var count = text.Length;
        for (var i = FirstHighSurrogate(text); i < text.Length - 1; i++)
        {
            if (char.IsSurrogatePair(text[i], text[i + 1]))
                count--;
        }

        return count;
    }

    /// <summary>The code points from one position up to another, both within the text.</summary>
    public static string Slice(string text, int from, int to)
    {
        if (to <= from)
            return "";
        var start = Skip(text, from);
        return text.Substring(start, Skip(text.AsSpan(start), to - from));
    }

    /// <summary>The length in chars of the first code point.</summary>
    public static int Width(ReadOnlySpan<char> text) =>
        text.Length > 1 && char.IsSurrogatePair(text[0], text[1]) ? 2 : 1;

    public static int Compare(string a, string b)
    {
        var i = a.AsSpan().CommonPrefixLength(b);
        if (i == a.Length || i == b.Length)
            return a.Length.CompareTo(b.Length);
        // If the strings part ways in the middle of a surrogate pair, compare from the start of the pair.
        if (i > 0 && char.IsHighSurrogate(a[i - 1]) && (char.IsLowSurrogate(a[i]) || char.IsLowSurrogate(b[i])))
            i--;
        return At(a, i).CompareTo(At(b, i));
    }

    private static int At(string text, int i) => char.IsSurrogatePair(text, i) ? char.ConvertToUtf32(text, i) : text[i];

    /// <summary>The length in chars of the first <paramref name="count"/> code points.</summary>
    private static int Skip(ReadOnlySpan<char> text, int count)
    {
        // Up to the first surrogate, each char is one code point.
        var i = Math.Min(FirstHighSurrogate(text), count);
        for (count -= i; count > 0; count--)
            i += Width(text[i..]);
        return i;
    }

    /// <summary>Where the first surrogate pair could start, or the length of the text if nowhere.</summary>
    private static int FirstHighSurrogate(ReadOnlySpan<char> text)
    {
        var index = text.IndexOfAnyInRange('\ud800', '\udbff');
        return index >= 0 ? index : text.Length;
    }
}
