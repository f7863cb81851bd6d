namespace Reshape;

/// <summary>
/// Decides whether a key in the data is what a program meant by another. It is stricter than <see cref="Spelling"/>,
/// since nothing has failed: <c>id</c> and <c>ip</c>, or <c>line1</c> and <c>line2</c>, are simply two keys.
/// </summary>
internal static class NearKeys
{
    private const int LongestKey = 100;

    /// <summary>
    /// The key that differs only in case and punctuation, or else one that is one slip away, or null.
    /// </summary>
    public static string? Find(string wanted, ReadOnlySpan<string> keys)
    {
        if (wanted.Length > LongestKey)
            return null;
        var letters = Letters(wanted, stackalloc char[LongestKey]);
        Span<char> room = stackalloc char[LongestKey];
        string? slipped = null;
        foreach (var key in keys)
        {
            if (key.Length > LongestKey || key == wanted)
                continue;
            var other = Letters(key, room);
            if (!letters.IsEmpty && letters.SequenceEqual(other))
                return key;
            if (slipped is null && AreOneSlipApart(letters, other))
                slipped = key;
        }
        return slipped;
    }

    /// <summary>A key that is one slip away, and so differs in more than case and punctuation, or null.</summary>
    public static string? FindSlip(string wanted, IEnumerable<string> keys)
    {
        if (wanted.Length > LongestKey)
            return null;
        var letters = Letters(wanted, stackalloc char[LongestKey]);
        Span<char> room = stackalloc char[LongestKey];
        foreach (var key in keys)
        {
            if (key.Length <= LongestKey && AreOneSlipApart(letters, Letters(key, room)))
                return key;
        }
        return null;
    }

    private static ReadOnlySpan<char> Letters(string key, Span<char> room)
    {
        var count = 0;
        foreach (var c in key)
        {
            if (c is not ('_' or '-') && !char.IsWhiteSpace(c))
                room[count++] = char.ToUpperInvariant(c);
        }
        return room[..count];
    }

    private static bool AreOneSlipApart(ReadOnlySpan<char> a, ReadOnlySpan<char> b)
    {
        var length = Math.Max(a.Length, b.Length);

        // Only the part in which they differ is kept.
        var start = a.CommonPrefixLength(b);
        a = a[start..];
        b = b[start..];
        while (!a.IsEmpty && !b.IsEmpty && a[^1] == b[^1])
        {
            a = a[..^1];
            b = b[..^1];
        }
        if (a.ContainsAnyInRange('0', '9') || b.ContainsAnyInRange('0', '9'))
            return false;

        // The shorter the keys, the more likely that both are words.
        return (a.Length, b.Length) switch
        {
            (2, 2) => length >= 3 && a[0] == b[1] && a[1] == b[0],
            (0, 1) or (1, 0) => length >= 4,
            (1, 1) => length >= 5,
            _ => false,
        };
    }
}
