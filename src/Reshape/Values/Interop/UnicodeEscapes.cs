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
        while (TryFindRun(json, out var start, out var end))
        {
            output.Write(json[..start]);
            var text = JsonEscapes.Unescape(json[start..end]);
            output.Advance(JsonEscapes.Escape(text, output.Reserve(end - start)));
            json = json[end..];
        }

        output.Write(json);
        return output.Written;
    }

    public static bool HasLoneSurrogate(ReadOnlySpan<byte> json)
    {
        while (TryFindRun(json, out var start, out var end))
        {
            if (HasLoneSurrogate(JsonEscapes.Unescape(json[start..end])))
                return true;
            json = json[end..];
        }

        return false;
    }

    public static bool HasLoneSurrogate(ReadOnlySpan<char> text)
    {
        while (true)
        {
            var i = text.IndexOfAnyInRange('\ud800', '\udfff');
            if (i < 0)
                return false;
            if (i + 1 == text.Length || !char.IsSurrogatePair(text[i], text[i + 1]))
                return true;
            text = text[(i + 2)..];
        }
    }

    /// <summary>
    /// Escapes each character of JSON text that is not ASCII or means something in HTML, so the text suits a writer
    /// with any encoder.
    /// </summary>
    public static string Maximize(string json)
    {
        var safe = new StringBuilder(json.Length);
        foreach (var c in json)
        {
            if (c is > '~' or '<' or '>' or '&' or '\'' or '`')
                safe.Append(CultureInfo.InvariantCulture, $"\\u{(int)c:X4}");
            else
                safe.Append(c);
        }
        return safe.ToString();
    }

    // Finds the first unbroken run of \u escapes. A surrogate pair is never split between two runs.
    private static bool TryFindRun(ReadOnlySpan<byte> json, out int start, out int end)
    {
        start = 0;
        end = 0;
        while (true)
        {
            var gap = json[start..].IndexOf((byte)'\\');
            if (gap < 0)
                return false;
            start += gap;
            end = start;
            while (json[end..].StartsWith("\\u"u8))
                end += EscapeLength;
            if (end > start)
                return true;
            // Any other escape is two bytes long, and its second may be a backslash.
            start += 2;
        }
    }
}
