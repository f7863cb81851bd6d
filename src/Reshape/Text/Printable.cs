using System.Globalization;
using System.Text;

namespace Reshape;

/// <summary>Makes text from data safe to show on a terminal.</summary>
internal static class Printable
{
    /// <summary>Writes control characters, direction overrides and lone surrogates as JSON escapes.</summary>
    public static string Escape(string text)
    {
        if (!text.AsSpan().ContainsAnyExceptInRange(' ', '~'))
            return text;
        var safe = new StringBuilder(text.Length);
        for (var i = 0; i < text.Length; i++)
        {
            var c = text[i];
            if (char.IsSurrogatePair(text, i))
                safe.Append(c).Append(text[++i]);
            else if (c is '\n' or '\r' or '\t')
                safe.Append(
                    c switch
                    {
                        '\n' => "\\n",
                        '\r' => "\\r",
                        _ => "\\t",
                    }
                );
            else if (
                char.IsControl(c)
                || char.IsSurrogate(c)
                || c is (>= '\u2028' and <= '\u202e') or (>= '\u2066' and <= '\u2069')
            )
                safe.Append(CultureInfo.InvariantCulture, $"\\u{(int)c:x4}");
            else
                safe.Append(c);
        }

        return safe.ToString();
    }

    public static string Shorten(string text, int length) =>
        text.Length <= length ? text : text[..(char.IsLowSurrogate(text[length - 1]) ? length - 2 : length - 1)] + "…";
}
