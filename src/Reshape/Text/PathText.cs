using System.Globalization;
using System.Text;

namespace Reshape;

/// <summary>Prints concrete paths as <c>a.b[0]</c>.</summary>
internal static class PathText
{
    public static string Print(IEnumerable<PathPart> parts)
    {
        var text = new StringBuilder();
        foreach (var part in parts)
            Append(text, part);
        return text.ToString();
    }

    public static StringBuilder Append(StringBuilder text, PathPart part, string separator = ".")
    {
        if (part.Key is not { } key)
            return text.Append(CultureInfo.InvariantCulture, $"[{part.Index}]");
        if (NeedsQuotes(key, separator))
            return text.Append('[').Append(Quote(key)).Append(']');
        return text.Append(text.Length > 0 ? separator : "").Append(key);
    }

    public static string Child(string path, PathPart part) => Append(new StringBuilder(path), part).ToString();

    public static string Join(string first, string second)
    {
        var needsDot = first.Length > 0 && second.Length > 0 && second[0] != '[';
        return needsDot ? $"{first}.{second}" : first + second;
    }

    /// <summary>Writes text as a JSON string, with every control character and lone surrogate escaped.</summary>
    public static string Quote(string text)
    {
        var escaped = text.Replace("\\", "\\\\", StringComparison.Ordinal)
            .Replace("\"", "\\\"", StringComparison.Ordinal);
        return $"\"{Printable.Escape(escaped)}\"";
    }

    private static bool NeedsQuotes(string key, string separator) =>
        key is "" or "*" or "{}"
        || key.AsSpan().ContainsAny('[', ']')
        || key.Contains(separator, StringComparison.Ordinal)
        // With "__" as the separator, the key "a_" would run into it.
        || (separator.Length > 1 && (key + separator).IndexOf(separator, StringComparison.Ordinal) < key.Length);
}
