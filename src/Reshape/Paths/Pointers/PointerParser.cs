namespace Reshape.Paths.Pointers;

/// <summary>Reads an RFC 6901 JSON Pointer, as a string or as a URI fragment.</summary>
internal static class PointerParser
{
    public static Route Parse(string text) => new([.. Tokens(text)]);

    public static TokenStep[] Tokens(string text)
    {
        var pointer = text is ['#', ..] ? Uri.UnescapeDataString(text.AsSpan(1)) : text;
        if (pointer is not ("" or ['/', ..]))
            throw new ReshapeSyntaxException("a JSON Pointer must be empty or start with /", new(pointer, 0, 1));
        var firstEscape = pointer.IndexOf('~');
        for (var i = firstEscape; i >= 0; i = pointer.IndexOf('~', i + 1))
        {
            if (pointer.AsSpan(i) is ['~'] or ['~', not ('0' or '1'), ..])
                throw new ReshapeSyntaxException(
                    "in a JSON Pointer, ~ must be followed by 0 or 1",
                    new(pointer, i, 1),
                    "write ~0 for ~ and ~1 for /"
                );
        }

        // The text before the first slash is empty, and is not a token.
        var tokens = new TokenStep[pointer.AsSpan().Count('/')];
        var start = 1;
        for (var i = 0; i < tokens.Length; i++)
        {
            var end = i == tokens.Length - 1 ? pointer.Length : pointer.IndexOf('/', start);
            var token = pointer[start..end];
            tokens[i] = new(firstEscape < 0 ? token : Unescape(token));
            start = end + 1;
        }

        return tokens;
    }

    // The order matters: ~01 stands for ~1, and not for a slash.
    private static string Unescape(string token) =>
        token.Replace("~1", "/", StringComparison.Ordinal).Replace("~0", "~", StringComparison.Ordinal);
}
