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

    /// <summary>The text as a value, in the quotes that it had before if they are safe for it.</summary>
    public static string Quote(string text, char before = default)
    {
        if (before is not ('"' or '\'') && !text.AsSpan().ContainsAnyExcept(SafeWithoutQuotes))
            return text;

        // Readers disagree on the escapes between double quotes, so those are the last resort.
        var fitsSingleQuotes = !text.AsSpan().ContainsAny('\'', '\r');
        var keepsDoubleQuotes = before == '"' && !text.AsSpan().ContainsAny("\\\"$`");
        if (fitsSingleQuotes && !keepsDoubleQuotes)
            return $"'{text}'";
        var quoted = new StringBuilder("\"");
        foreach (var c in text)
        {
            if (c is '\\' or '"' or '$' or '`' or '\r')
                quoted.Append('\\');
            quoted.Append(c == '\r' ? 'r' : c);
        }

        return quoted.Append('"').ToString();
    }
}
