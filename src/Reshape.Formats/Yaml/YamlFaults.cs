using System.Text.RegularExpressions;
using Reshape.Formats.Text;
using YamlDotNet.Core;

namespace Reshape.Formats.Yaml;

/// <summary>Keeps the parser from its known mistakes, and turns its errors into ours.</summary>
internal static partial class YamlFaults
{
    /// <summary>
    /// The parser refuses a blank line that starts with a tab, and misreads a block whose last line is blank and not
    /// ended. This gives text without either, in which nothing has moved.
    /// </summary>
    public static string Forestall(string text)
    {
        text = text.Contains('\t') ? TabbedBlankLine().Replace(text, blank => new(' ', blank.Length)) : text;
        return text.EndsWith(' ') && text.AsSpan().TrimEnd(' ') is [.., '\r' or '\n'] ? text + "\n" : text;
    }

    /// <param name="source">The text.</param>
    /// <param name="error">The parser's error.</param>
    /// <param name="reached">Where the last event starts. The error for a tab has no place of its own.</param>
    public static ReshapeInputException Describe(SourceText source, YamlException error, int reached)
    {
        var position = (int)Math.Clamp(Math.Max(error.Start.Index, error.End.Index), 0, source.Length);
        if (
            position == 0
            && TabbedLine().Match(source.Text, Math.Min(reached, source.Length)) is { Success: true } tab
            && error.Message.Contains("tab", StringComparison.Ordinal)
        )
            position = tab.Index;
        var reason = Printable.Escape(error.Message.TrimEnd('.').Replace("  ", " ", StringComparison.Ordinal));
        var hint = source.IndentAt(position).Contains('\t') ? "YAML is indented with spaces, not tabs" : null;
        return source.Fault(
            $"bad YAML: {(reason is [var first, ..] ? char.ToLowerInvariant(first) + reason[1..] : reason)}",
            position,
            hint
        );
    }

    [GeneratedRegex(@"(?<=[\r\n] *)\t(?![ \t]*[\r\n])")]
    private static partial Regex TabbedLine();

    [GeneratedRegex(@"(?<=^|[\r\n])\t[ \t]*(?=[\r\n]|\z)")]
    private static partial Regex TabbedBlankLine();
}
