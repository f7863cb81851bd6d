using System.Buffers;
using System.Globalization;
using System.Text;
using Reshape.Formats.Documents;

namespace Reshape.Formats.Yaml;

/// <summary>Writes a scalar on one line, in a form on which readers of YAML 1.1 and 1.2 agree.</summary>
internal static class YamlScalars
{
    private static readonly SearchValues<char> FlowSyntax = SearchValues.Create(",[]{}?");

    /// <summary>
    /// Writes a scalar or an empty container. Text keeps the kind of quote that it had before, if it can.
    /// </summary>
    public static string Write(Value value, bool isInFlow, char quote = default)
    {
        if (value.IsString)
            return WriteText(value.AsString(), isInFlow, quote);
        var json = value.ToJson();

        return value.IsNumber ? ForYaml11(json) : json;
    }

    /// <summary>Whether the text of a value, which is on one line, means the same between brackets.</summary>
    public static bool CanStandInFlow(string text, Value value) =>
        value.IsContainer
        || text is ['"' or '\'', ..]
        || (text.Length > 0 && !text.AsSpan().ContainsAny(FlowSyntax) && text[0] != ':');

    public static string WriteText(string text, bool isInFlow, char quote = default)
    {
        var needsEscapes = FormatErrors.WholeText("YAML", text).Any(NeedsEscape);
        if (!needsEscapes && quote == '\'')
            return $"'{text.Replace("'", "''", StringComparison.Ordinal)}'";
        if (!needsEscapes && quote != '"' && CanBePlain(text, isInFlow) && !YamlSchema.LooksTyped(text))
            return text;
        var quoted = new StringBuilder("\"");
        foreach (var c in text)
        {
            switch (c)
            {
                case '"' or '\\':
                    quoted.Append('\\').Append(c);
                    break;
                case '\n':
                    quoted.Append(@"\n");
                    break;
                case '\r':
                    quoted.Append(@"\r");
                    break;
                case '\t':
                    quoted.Append(@"\t");
                    break;
                case var _ when NeedsEscape(c):
                    quoted.Append(CultureInfo.InvariantCulture, $"\\u{(int)c:X4}");
                    break;
                default:
                    quoted.Append(c);
                    break;
            }
        }

        return quoted.Append('"').ToString();
    }

    /// <summary>
    /// Whether the text is several lines that a literal block can hold with no more than a dash in its header.
    /// </summary>
    public static bool SuitsBlock(string text)
    {
        if (!text.Contains('\n'))
            return false;

        // White space at the start, or blank lines at the end, would need more in the header.
        if (text is [' ' or '\t' or '\n', ..] or [.., '\n', '\n'])
            return false;
        var hasTrailingBlanks =
            text is [.., ' ' or '\t']
            || text.Contains(" \n", StringComparison.Ordinal)
            || text.Contains("\t\n", StringComparison.Ordinal);
        return !hasTrailingBlanks
            && !FormatErrors.WholeText("YAML", text).Any(c => c is not ('\n' or '\t') && NeedsEscape(c));
    }

    // YAML 1.1 reads an exponent only after a point, and only with a sign.
    private static string ForYaml11(string number)
    {
        var e = number.AsSpan().IndexOfAny('e', 'E');
        if (e < 0)
            return number;
        var point = number.Contains('.') ? "" : ".0";
        var sign = char.IsAsciiDigit(number[e + 1]) ? "+" : "";
        return $"{number[..e]}{point}{number[e]}{sign}{number[(e + 1)..]}";
    }

    private static bool NeedsEscape(char c) =>
        char.IsControl(c) || c is '\u2028' or '\u2029' or '\ufeff' or >= '\ufffe';

    /// <summary>Whether YAML's syntax lets the text stand without quotes.</summary>
    private static bool CanBePlain(string text, bool isInFlow)
    {
        if (text is "" or [' ', ..] or [.., ' ' or ':'])
            return false;

        // These would start an item, or mark the start or end of a document.
        if (text is "-" or ['-', ' ', ..] or ['-', '-', '-', ..] or ['.', '.', '.', ..])
            return false;
        if ("?:,[]{}#&*!|>'\"%@`".Contains(text[0]))
            return false;

        // These would end a key, or start a comment.
        if (text.Contains(": ", StringComparison.Ordinal) || text.Contains(" #", StringComparison.Ordinal))
            return false;
        return !isInFlow || !text.Any(c => c is ',' or '[' or ']' or '{' or '}' or ':' or '?');
    }
}
