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
            {
                safe.Append(c).Append(text[i + 1]);
                i++;
            }
            else
            {
                AppendEscaped(safe, c);
            }
        }

        return safe.ToString();
    }

    /// <summary>Cuts text to at most this length, with "…" as its last character if anything was cut.</summary>
    public static string Shorten(string text, int length)
    {
        if (text.Length <= length)
            return text;
        var splitsPair = char.IsLowSurrogate(text[length - 1]);
        var end = splitsPair ? length - 2 : length - 1;
        return text[..end] + "…";
    }

    private static void AppendEscaped(StringBuilder safe, char c)
    {
        if (c == '\n')
            safe.Append("\\n");
        else if (c == '\r')
            safe.Append("\\r");
        else if (c == '\t')
            safe.Append("\\t");
        else if (char.IsControl(c) || char.IsSurrogate(c) || ChangesLineOrDirection(c))
            safe.Append(CultureInfo.InvariantCulture, $"\\u{(int)c:x4}");
        else
            safe.Append(c);
    }

    private static bool ChangesLineOrDirection(char c) =>
        c is (>= '\u2028' and <= '\u202e') or (>= '\u2066' and <= '\u2069');
}
