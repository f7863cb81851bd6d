namespace Reshape.Cli;

/// <summary>
/// Draws a table in aligned columns that never wrap. Wide cells are shortened first. If that is not enough, it turns to
/// one field a line, or leaves out the last columns and names them.
/// </summary>
/// <param name="grid">The cells. The widths of its columns are changed.</param>
/// <param name="width">The width of the terminal, or null for no limit.</param>
/// <param name="color">Whether headings are bold.</param>
internal sealed class TableLayout(Grid grid, int? width, bool color)
{
    // The widest columns are narrowed until a row fits on a line, but none goes below this.
    private const int NarrowestCut = 16;

    // More records than this are easier to compare in rows, even with columns left out.
    private const int MostRecordsAsFields = 3;
    private const string Gap = "  ";

    public IEnumerable<string> Lines()
    {
        Grid.Column[] columns = [.. grid.Columns];
        if (width is not { } room)
            return Rows(columns);

        var shown = columns[..CountThatFit(columns, room)];
        var lacksColumns = shown.Length < columns.Length;
        if (lacksColumns && (grid.RowCount <= MostRecordsAsFields || shown.Length < 2))
            return Fields(room);
        Squeeze(shown, room);
        if (!lacksColumns)
            return Rows(shown);
        var names = string.Join(", ", columns.Skip(shown.Length).Select(column => column.Name));
        var note = Columns.Wrap($"Left out: {names}. To see every column, pipe the table to less -S.", room);
        return Rows(shown).Concat(note.Select(line => Columns.Fit(line, room)));
    }

    // The first column names the row, so it is left whole unless it is the only one.
    private static bool CanBeCut(Grid.Column[] columns, Grid.Column column) =>
        !column.IsNumeric && (columns.Length == 1 || column != columns[0]);

    private static int CountThatFit(Grid.Column[] columns, int room)
    {
        var count = 0;
        foreach (var column in columns)
        {
            room -= CanBeCut(columns, column) ? Math.Min(column.Width, NarrowestCut) : column.Width;
            if (room < 0)
                break;
            room -= Gap.Length;
            count++;
        }
        return count;
    }

    /// <summary>
    /// Narrows the columns of text until a row fits. <see cref="CountThatFit"/> has seen that it can.
    /// </summary>
    private static void Squeeze(Grid.Column[] columns, int room)
    {
        var excess = columns.Sum(column => (long)column.Width + Gap.Length) - Gap.Length - room;
        while (excess > 0)
        {
            var widest = columns.Where(column => CanBeCut(columns, column)).MaxBy(column => column.Width)!;
            // Small steps share the loss among the wide columns.
            var step = Math.Max(1, (widest.Width - NarrowestCut) / 8);
            var cut = (int)Math.Min(excess, step);
            widest.Width -= cut;
            excess -= cut;
        }
    }

    private static string Align(string cell, int width, bool toRight)
    {
        var text = Columns.Fit(cell, width);
        var padding = new string(' ', width - Columns.Width(text));
        return toRight ? padding + text : text + padding;
    }

    private static string Line(Grid.Column[] columns, Func<int, string> cellAt)
    {
        var aligned = columns.Select((column, i) => Align(cellAt(i), column.Width, column.IsNumeric));
        return string.Join(Gap, aligned).TrimEnd(' ');
    }

    private IEnumerable<string> Rows(Grid.Column[] columns)
    {
        if (columns.Length > 0)
            yield return Heading(Line(columns, column => columns[column].Name));
        for (var row = 0; row < grid.RowCount; row++)
            yield return Line(columns, column => grid[row, column]);
    }

    private IEnumerable<string> Fields(int room)
    {
        var longestName = grid.Columns.Max(column => Columns.Width(column.Name));
        var nameWidth = Math.Max(1, Math.Min(longestName, room / 2));
        var valueWidth = Math.Max(1, room - nameWidth - Gap.Length);
        for (var row = 0; row < grid.RowCount; row++)
        {
            if (row > 0)
                yield return "";
            for (var column = 0; column < grid.Columns.Count; column++)
            {
                var name = Heading(Align(grid.Columns[column].Name, nameWidth, toRight: false));
                yield return (name + Gap + Columns.Fit(grid[row, column], valueWidth)).TrimEnd(' ');
            }
        }
    }

    private string Heading(string text) => color ? AnsiStyle.Paint(AnsiStyle.Bold, text) : text;
}
