namespace Reshape.Paths.Pointers;

/// <summary>Reads an RFC 6901 JSON Pointer, as a string or as a URI fragment.</summary>
internal static class PointerParser
{
    public static Route Parse(string text)
    {
        var pointer = text is ['#', ..] ? Uri.UnescapeDataString(text.AsSpan(1)) : text;
        if (pointer is not ("" or ['/', ..]))
            throw new ReshapeSyntaxException("a JSON Pointer must be empty or start with /", new(pointer, 0, 1));
        for (var i = 0; i < pointer.Length; i++)
        {
            if (pointer.AsSpan(i) is ['~'] or ['~', not ('0' or '1'), ..])
                throw new ReshapeSyntaxException(
                    "in a JSON Pointer, ~ must be followed by 0 or 1",
                    new(pointer, i, 1),
                    "write ~0 for ~ and ~1 for /"
                );
        }

        // The text before the first slash is empty, and is not a token.
        var tokens = pointer.Split('/').Skip(1);
        return new([.. tokens.Select(token => new TokenStep(Unescape(token)))]);
    }

    // The order matters: ~01 stands for ~1, and not for a slash.
    private static string Unescape(string token) =>
        token.Replace("~1", "/", StringComparison.Ordinal).Replace("~0", "~", StringComparison.Ordinal);
}
