namespace Reshape.Changes;

internal static class JsonPointer
{
    public static string[] Split(string text)
    {
        if (text is not ("" or ['/', ..]))
            throw new ReshapeSyntaxException("a JSON Pointer starts with '/'");
        for (var i = 0; i < text.Length; i++)
        {
            if (text[i] == '~' && text.AsSpan(i + 1) is not ['0' or '1', ..])
                throw new ReshapeSyntaxException("'~' must be followed by 0 or 1");
        }

        return [.. text.Split('/').Skip(1).Select(static token => token.Replace("~1", "/", StringComparison.Ordinal).Replace("~0", "~", StringComparison.Ordinal))];
    }

    public static int IndexOf(string token) =>
        token is not ("0" or [not '0', ..]) || token.AsSpan().ContainsAnyExceptInRange('0', '9') ? -1 : int.TryParse(token, out var index) ? index : int.MaxValue;
}
