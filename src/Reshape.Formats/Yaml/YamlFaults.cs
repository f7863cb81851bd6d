using System.Text.RegularExpressions;
using Reshape.Formats.Text;
using YamlDotNet.Core;

namespace Reshape.Formats.Yaml;

/// <summary>Works around YamlDotNet's known mistakes, and turns its errors into ours.</summary>
internal static partial class YamlFaults
{
    /// <summary>
    /// The parser refuses a blank line that starts with a tab, and misreads a block whose last line is blank and not
    /// ended. This gives text without either, in which nothing has moved.
    /// </summary>
    public static string MakeSafeToParse(string text)
    {
        if (text.Contains('\t'))
            text = TabbedBlankLine().Replace(text, blank => new(' ', blank.Length));
        var endsInSpacesOnly = text.EndsWith(' ') && text.AsSpan().TrimEnd(' ') is [.., '\r' or '\n'];
        return endsInSpacesOnly ? text + "\n" : text;
    }

    /// <summary>Our error for one of the parser's, with its line, its column and perhaps a hint.</summary>
    /// <param name="source">The text.</param>
    /// <param name="error">The parser's error.</param>
    /// <param name="reached">Where the last event starts. The error for a tab has no place of its own.</param>
    public static ReshapeInputException Describe(SourceText source, YamlException error, int reached)
    {
        var position = (int)Math.Clamp(Math.Max(error.Start.Index, error.End.Index), 0, source.Length);
        if (position == 0 && error.Message.Contains("tab", StringComparison.Ordinal))
        {
            var tab = TabbedLine().Match(source.Text, Math.Min(reached, source.Length));
            if (tab.Success)
                position = tab.Index;
        }

        var reason = Printable.Escape(error.Message.TrimEnd('.').Replace("  ", " ", StringComparison.Ordinal));
        if (reason.Length > 0)
            reason = char.ToLowerInvariant(reason[0]) + reason[1..];
        var hint = source.IndentAt(position).Contains('\t') ? "YAML is indented with spaces, not tabs" : null;
        return source.Fault($"bad YAML: {reason}", position, hint);
    }

    [GeneratedRegex(@"(?<=[\r\n] *)\t(?![ \t]*[\r\n])")]
    private static partial Regex TabbedLine();

    [GeneratedRegex(@"(?<=^|[\r\n])\t[ \t]*(?=[\r\n]|\z)")]
    private static partial Regex TabbedBlankLine();
}
