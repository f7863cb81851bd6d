using System.Buffers;
using System.Text;
using Reshape.Formats.Documents;
using Reshape.Formats.Text;
using Reshape.Values;

namespace Reshape.Formats.Env;

/// <summary>Writes names and values in a form in which a shell that reads the file expands and runs nothing.</summary>
internal static class EnvText
{
    private const string Format = "a .env file";

    private const string EscapedBySomeReader = "abcfnrtv0$`\"\\\n";

    private static readonly SearchValues<char> SafeWithoutQuotes = SearchValues.Create(
        "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789_-+.,:/@%="
    );

    public static bool IsInName(char c) => char.IsLetterOrDigit(c) || c is '_' or '.' or '-' or ':';

    public static string CheckedName(string name)
    {
        if (name.Length == 0 || !name.All(IsInName))
            throw FormatErrors.Error(
                Format,
                $"the name {Warnings.Show(name)}",
                "a name has letters, digits and _ . - :"
            );
        return name;
    }

    /// <summary>The text of a scalar, without quotes. Anything else is an error.</summary>
    public static string Of(Value value)
    {
        if (value.IsContainer || value.IsNullOrMissing)
            throw FormatErrors.Error(
                Format,
                Description.Of(value),
                value.IsContainer
                    ? "flatten it with flattenKeys(\"__\"), or make it text with toJson()"
                    : "remove the key, or give it \"\""
            );
        var text = FormatErrors.WholeText(Format, Strings.TextOf(value));
        if (text.Contains('\0'))
            throw FormatErrors.Error(Format, "a NUL character");
        return text;
    }

    /// <summary>
    /// The text as a value that sh, Docker Compose and dotenv all read alike, if there is such a spelling. It keeps the
    /// quotes that it had before if they will do.
    /// </summary>
    public static string Quote(string text, char before = default)
    {
        if (before is not ('"' or '\'') && !text.AsSpan().ContainsAnyExcept(SafeWithoutQuotes))
            return text;
        var keepsDoubleQuotes = before == '"' && !text.AsSpan().ContainsAny("\\\"$`\r");
        if (FitsSingleQuotes(text) && !keepsDoubleQuotes)
            return $"'{text}'";
        if (FitsDoubleQuotes(text))
            return $"\"{text}\"";

        // Readers disagree on escapes, so those are the last resort.
        var quoted = new StringBuilder("\"");
        foreach (var c in text)
        {
            if (c is '\\' or '"' or '$' or '`' or '\r')
                quoted.Append('\\');
            quoted.Append(c == '\r' ? 'r' : c);
        }

        return quoted.Append('"').ToString();
    }

    /// <summary>
    /// The readers that will misread the text as <see cref="Quote"/> spells it, or null if none will.
    /// </summary>
    public static string? Misreaders(string text)
    {
        if (FitsSingleQuotes(text) || FitsDoubleQuotes(text))
            return null;
        var readers = new List<string>();
        if (text.Contains('\r'))
            readers.Add("sh");
        if (text.Contains('`'))
            readers.Add("Compose");
        if (text.AsSpan().ContainsAny("\\\"$`"))
            readers.Add("dotenv");
        return string.Join(" and ", readers);
    }

    private static bool FitsSingleQuotes(string text)
    {
        // For Compose, a last backslash that has no partner escapes the closing quote.
        var lastBackslashes = text.Length - text.AsSpan().TrimEnd('\\').Length;
        return !text.AsSpan().ContainsAny('\'', '\r') && lastBackslashes % 2 == 0;
    }

    /// <summary>Whether every reader takes the text as it stands between double quotes.</summary>
    private static bool FitsDoubleQuotes(string text)
    {
        for (var i = 0; i < text.Length; i++)
        {
            var next = i + 1 < text.Length ? text[i + 1] : '"';
            var isPlain = text[i] switch
            {
                '"' or '`' or '\r' => false,
                '\\' => !EscapedBySomeReader.Contains(next, StringComparison.Ordinal),
                '$' => next is ' ' or '"' or '\'' or '.' or ',' or '/' or ')',
                _ => true,
            };
            if (!isPlain)
                return false;
        }

        return true;
    }
}
