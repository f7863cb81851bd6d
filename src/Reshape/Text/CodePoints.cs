namespace Reshape;

/// <summary>Counts, cuts and orders .NET strings by Unicode code point. A lone surrogate counts as one.</summary>
internal static class CodePoints
{
    public static int Count(ReadOnlySpan<char> text)
    {
        var count = text.Length;
        for (var i = Math.Max(FirstSurrogate(text), 0); i < text.Length - 1; i++)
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
        if (i > 0 && char.IsHighSurrogate(a[i - 1]) && (char.IsLowSurrogate(a[i]) || char.IsLowSurrogate(b[i])))
            i--;
        return At(a, i).CompareTo(At(b, i));
    }

    private static int At(string text, int i) => char.IsSurrogatePair(text, i) ? char.ConvertToUtf32(text, i) : text[i];

    private static int Skip(ReadOnlySpan<char> text, int count)
    {
        var i = Math.Min(FirstSurrogate(text), count);
        for (count -= i; count > 0; count--)
            i += Width(text[i..]);
        return i;
    }

    private static int FirstSurrogate(ReadOnlySpan<char> text) =>
        text.IndexOfAnyInRange('\ud800', '\udbff') is >= 0 and var i ? i : text.Length;
}
