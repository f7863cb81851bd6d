using System.Buffers;
using System.Globalization;
using System.Text;
using Reshape.Streaming;

namespace Reshape.Cli;

/// <summary>Records as a table of GitHub's Markdown, in which each cell shows its text and nothing else.</summary>
internal sealed class MarkdownFormat() : DataFormat("markdown")
{
    // These start or end a cell, code, emphasis, a link, HTML, an entity or a formula.
    private const string Markup = @"\|`*~[]<>&$";

    private static readonly SearchValues<char> EmojiLetters = SearchValues.Create(
        "abcdefghijklmnopqrstuvwxyz0123456789_+-"
    );

    public static DataFormat Markdown { get; } = new MarkdownFormat();

    internal override Input Open(Stream stream, string? fileName, RunOptions options) =>
        throw new UsageException("Markdown cannot be read");

    internal override ResultWriter CreateWriter(Stream stream, RunOptions options, Input? input) =>
        new GridWriter(stream, Escape, Draw);

    private static IEnumerable<string> Draw(Grid grid)
    {
        if (grid.Columns.Count == 0)
            yield break;
        yield return Row(grid.Columns.Select(column => column.Name));
        yield return Row(grid.Columns.Select(column => column.IsNumeric ? "--:" : "---"));
        for (var row = 0; row < grid.RowCount; row++)
            yield return Row(grid.Columns.Select((_, column) => grid[row, column]));
    }

    private static string Row(IEnumerable<string> cells) => $"| {string.Join(" | ", cells)} |";

    private static string Escape(string text) =>
        string.Join("<br>", text.Split(["\r\n", "\n"], default).Select(EscapeLine));

    private static string EscapeLine(string line)
    {
        line = Printable.Escape(line);
        var safe = new StringBuilder(line.Length);
        for (var i = 0; i < line.Length; i++)
        {
            // A reader trims the spaces around a cell.
            if (char.IsWhiteSpace(line[i]) && (i == 0 || i == line.Length - 1))
                safe.Append(CultureInfo.InvariantCulture, $"&#{(int)line[i]};");
            else
                safe.Append(IsMarkup(line, i) ? "\\" : "").Append(line[i]);

            // GitHub finds these after it has dropped the backslashes, so only a comment can break them up.
            if (StartsAddress(line, i) || StartsEmoji(line, i))
                safe.Append("<!-- -->");
        }
        return safe.ToString();
    }

    private static bool IsMarkup(string line, int at) =>
        line[at] switch
        {
            '_' => !IsInsideWord(line, at),
            // A bare address becomes a link, in which any other backslash would show.
            ':' => line.AsSpan(at).StartsWith("://"),
            '.' => line.AsSpan(0, at).EndsWith("www", StringComparison.OrdinalIgnoreCase),
            var other => Markup.Contains(other),
        };

    private static bool StartsAddress(string line, int at) =>
        line.AsSpan(at) is ['@', var next, ..] && !char.IsWhiteSpace(next);

    // As in :smile:, but not as in 09:30:00.
    private static bool StartsEmoji(string line, int at)
    {
        if (line[at] != ':' || (at > 0 && char.IsLetterOrDigit(line[at - 1])))
            return false;
        var rest = line.AsSpan(at + 1);
        var nameLength = rest.IndexOfAnyExcept(EmojiLetters);
        return nameLength > 0 && rest[nameLength] == ':';
    }

    private static bool IsInsideWord(string line, int at) =>
        at > 0 && at < line.Length - 1 && char.IsLetterOrDigit(line[at - 1]) && char.IsLetterOrDigit(line[at + 1]);
}
