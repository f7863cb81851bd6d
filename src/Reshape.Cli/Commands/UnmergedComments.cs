using System.Text.RegularExpressions;
using Reshape.Formats.Documents;
using Reshape.Formats.Editing;
using Reshape.Formats.Jsonc;
using Reshape.Formats.Text;
using Reshape.Values;

namespace Reshape.Cli;

/// <summary>A merge with a base compares values, so this names their edits of comments, which it leaves out.</summary>
internal static partial class UnmergedComments
{
    private const string Reason = "comments are merged only along with a changed value";

    public static void Warn(
        Value merged,
        DataFormat format,
        (Value Value, string Path) theirs,
        (Value Value, string Path) @base
    )
    {
        if (SourceOf(merged) is not { } ours || SourceOf(theirs.Value) is null)
            return;
        var inTheirs = CommentsOf(theirs.Value);
        var inBase = CommentsOf(@base.Value);
        var added = inTheirs.ExceptBy(inBase.Keys, comment => comment.Key).ToList();
        var removed = inBase.ExceptBy(inTheirs.Keys, comment => comment.Key).ToList();
        if (added.Count == 0 && removed.Count == 0)
            return;

        // The merged text shows which comments came or went with their values.
        var isSeveral = ours.Documents.Count > 1;
        var text = (format as DocumentFormat)?.PrintKeeping(merged, isSeveral, Warnings.Silent) ?? ours.Source.Text;
        var inMerged = CommentsOf(merged, new(text));
        foreach (var (_, line) in added.Where(comment => !inMerged.ContainsKey(comment.Key)))
            Messages.Warn(Warnings.Compose(Inputs.NameOf(theirs.Path), line, $"this comment is new, but {Reason}"));
        foreach (var (_, line) in removed.Where(comment => inMerged.ContainsKey(comment.Key)))
            Messages.Warn(
                Warnings.Compose(Inputs.NameOf(@base.Path), line, $"theirs lacks this comment, but {Reason}")
            );
    }

    private static DocumentSource? SourceOf(Value value) => Origin.OfDocuments(value).Text as DocumentSource;

    private static Dictionary<string, int> CommentsOf(Value document) =>
        SourceOf(document) is { } text ? CommentsOf(document, text.Source) : [];

    /// <summary>Each comment in the text of a document, with the first line that has it.</summary>
    private static Dictionary<string, int> CommentsOf(Value document, SourceText text)
    {
        var pattern = SourceOf(document) is JsoncSource ? SlashComment() : HashComment();
        var data = document.ToJson();
        var lines = new Dictionary<string, int>();
        foreach (var found in pattern.Matches(text.Text).Select(match => match.Groups["comment"]))
        {
            // A line of a long string, such as a script in YAML, may only look like a comment.
            var comment = found.Value.TrimEnd();
            var escaped = ((Value)comment).ToJson()[1..^1];
            if (found.Success && !data.Contains(escaped, StringComparison.Ordinal))
                lines.TryAdd(comment, text.LineOf(found.Index));
        }
        return lines;
    }

    // Both patterns match quoted text too, so that nothing inside it is taken for a comment.
    [GeneratedRegex(
        """ "(\\.|[^"\\\n])*" | \B'[^'\n]*' | (?<!\S)(?<comment>\#[^\r\n]*) """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex HashComment();

    [GeneratedRegex(
        """ "(\\.|[^"\\])*" | (?<comment>//[^\r\n]* | /\*[\s\S]*?\*/) """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex SlashComment();
}
