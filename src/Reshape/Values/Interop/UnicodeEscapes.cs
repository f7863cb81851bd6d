using System.Globalization;
using System.Text;
using Reshape.Values.Json;

namespace Reshape.Values.Interop;

/// <summary>
/// Bridges two habits of System.Text.Json: it escapes far more than JSON demands, and it cannot read or write a lone
/// surrogate.
/// </summary>
internal static class UnicodeEscapes
{
    private const int EscapeLength = 6;

    /// <summary>Rewrites JSON text with only the escapes that it needs.</summary>
    public static ReadOnlySpan<byte> Minimize(ReadOnlySpan<byte> json)
    {
        if (json.IndexOf("\\u"u8) < 0)
            return json;
        var output = new ByteOutput(json.Length);
        while (NextRun(json) is (>= 0 and var start, var end))
        {
            output.Write(json[..start]);
            output.Advance(JsonEscapes.Escape(JsonEscapes.Unescape(json[start..end]), output.Reserve(end - start)));
            json = json[end..];
        }

        output.Write(json);
        return output.Written;
    }

    public static bool HasLoneSurrogate(ReadOnlySpan<byte> json)
    {
        for (; NextRun(json) is (>= 0 and var start, var end); json = json[end..])
        {
            if (HasLoneSurrogate(JsonEscapes.Unescape(json[start..end])))
                return true;
        }

        return false;
    }

    public static bool HasLoneSurrogate(ReadOnlySpan<char> text)
    {
        for (; text.IndexOfAnyInRange('\ud800', '\udfff') is >= 0 and var i; text = text[(i + 2)..])
        {
            if (i + 1 == text.Length || !char.IsSurrogatePair(text[i], text[i + 1]))
                return true;
        }

        return false;
    }

    /// <summary>
    /// Escapes all in JSON text that is not ASCII or that means something in HTML, so that it suits a writer with any
    /// encoder.
    /// </summary>
    public static string Maximize(string json)
    {
        var safe = new StringBuilder(json.Length);
        foreach (var c in json)
            _ = c is > '~' or '<' or '>' or '&' or '\'' or '`'
                ? safe.Append(CultureInfo.InvariantCulture, $"\\u{(int)c:X4}")
                : safe.Append(c);
        return safe.ToString();
    }

    // The next unbroken run of \u escapes. A surrogate pair is never split between two runs.
    private static (int Start, int End) NextRun(ReadOnlySpan<byte> json)
    {
        for (var start = 0; json[start..].IndexOf((byte)'\\') is >= 0 and var gap; start += 2)
        {
            var end = start += gap;
            while (json[end..].StartsWith("\\u"u8))
                end += EscapeLength;
            if (end > start)
                return (start, end);
        }

        return (-1, -1);
    }
}
