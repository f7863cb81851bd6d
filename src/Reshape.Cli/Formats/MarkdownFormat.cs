using System.Globalization;
using System.Text;
using Reshape.Streaming;

namespace Reshape.Cli;

/// <summary>Records as a table of GitHub's Markdown, in which each cell shows its text and nothing else.</summary>
internal sealed class MarkdownFormat() : DataFormat("markdown")
{
    // These start or end a cell, code, emphasis, a link, HTML, an entity or a formula.
    private const string Markup = @"\|`*~[]<>&$";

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

    private static bool IsInsideWord(string line, int at) =>
        at > 0 && at < line.Length - 1 && char.IsLetterOrDigit(line[at - 1]) && char.IsLetterOrDigit(line[at + 1]);
}
