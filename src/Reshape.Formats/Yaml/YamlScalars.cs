using System.Globalization;
using System.Text;
using Reshape.Formats.Documents;
using Reshape.Values;

namespace Reshape.Formats.Yaml;

/// <summary>Writes a scalar on one line, so that readers of YAML 1.1 and 1.2 agree on it.</summary>
internal static class YamlScalars
{
    /// <summary>
    /// Writes a scalar or an empty container. Text keeps the kind of quote that it had before, if it can.
    /// </summary>
    public static string Write(Value value, bool isInFlow, char quote = default)
    {
        if (value.IsString)
            return WriteText(value.AsString(), isInFlow, quote);
        var json = value.ToJson();
        // YAML 1.1 reads an exponent only after a point.
        return value.Form == Form.Double && json.Contains('e') && !json.Contains('.')
            ? json.Replace("e", ".0e", StringComparison.Ordinal)
            : json;
    }

    // YamlDotNet misses the colon after a word that starts with a star.
    public static string WriteKey(string key, bool isInFlow) =>
        WriteText(key, isInFlow, key.Contains(" *", StringComparison.Ordinal) ? '"' : default);

    public static string WriteText(string text, bool isInFlow, char quote = default)
    {
        var needsEscapes = Unfit.WholeText("YAML", text).Any(NeedsEscape);
        if (!needsEscapes && quote == '\'')
            return $"'{text.Replace("'", "''", StringComparison.Ordinal)}'";
        if (!needsEscapes && quote != '"' && CanBePlain(text, isInFlow) && !YamlSchema.LooksTyped(text))
            return text;
        var quoted = new StringBuilder("\"");
        foreach (var c in text)
        {
            _ = c switch
            {
                '"' or '\\' => quoted.Append('\\').Append(c),
                '\n' => quoted.Append(@"\n"),
                '\r' => quoted.Append(@"\r"),
                '\t' => quoted.Append(@"\t"),
                _ => NeedsEscape(c) ? quoted.Append(CultureInfo.InvariantCulture, $"\\u{(int)c:X4}") : quoted.Append(c),
            };
        }

        return quoted.Append('"').ToString();
    }

    /// <summary>
    /// Whether the text is several lines that a literal block can hold with no more than a dash in its header.
    /// </summary>
    public static bool SuitsBlock(string text) =>
        text.Contains('\n')
        && text is [not (' ' or '\t' or '\n'), ..] and not ([.., '\n', '\n'] or [.., ' ' or '\t'])
        && !text.Contains(" \n", StringComparison.Ordinal)
        && !text.Contains("\t\n", StringComparison.Ordinal)
        && !Unfit.WholeText("YAML", text).Any(c => c is not ('\n' or '\t') && NeedsEscape(c));

    private static bool NeedsEscape(char c) =>
        char.IsControl(c) || c is '\u2028' or '\u2029' or '\ufeff' or >= '\ufffe';

    private static bool CanBePlain(string text, bool isInFlow) =>
        text
            is [not ' ', ..]
                and [.., not (' ' or ':')]
                and not ("-" or ['-', ' ', ..] or ['-', '-', '-', ..] or ['.', '.', '.', ..])
        && !"?:,[]{}#&*!|>'\"%@`".Contains(text[0])
        && !text.Contains(": ", StringComparison.Ordinal)
        && !text.Contains(" #", StringComparison.Ordinal)
        && !(isInFlow && text.Any(c => c is ',' or '[' or ']' or '{' or '}' or ':' or '?'));
}
