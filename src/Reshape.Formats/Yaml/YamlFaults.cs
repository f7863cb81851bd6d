using Reshape.Formats.Text;
using YamlDotNet.Core;

namespace Reshape.Formats.Yaml;

/// <summary>Turns the parser's errors into ours.</summary>
internal static class YamlFaults
{
    public static ReshapeInputException Describe(SourceText source, YamlException error)
    {
        var position = (int)Math.Clamp(Math.Max(error.Start.Index, error.End.Index), 0, source.Length);
        var reason = Printable.Escape(error.Message.TrimEnd('.'));
        var hint = source.IndentAt(position).Contains('\t') ? "YAML is indented with spaces, not tabs"
            : source.Text.StartsWith("```", StringComparison.Ordinal) ? "remove the code fence around the text"
            : null;
        return source.Fault($"bad YAML: {(reason is [var first, ..] ? char.ToLowerInvariant(first) + reason[1..] : reason)}", position, hint);
    }
}
