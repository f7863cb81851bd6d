using System.Text;
using Reshape.Formats.Text;

namespace Reshape.Formats.Csv;

/// <summary>Gives each column one type, from the first rows.</summary>
internal sealed class ColumnSurvey(CsvScanner scanner, List<Column> columns, Warnings warnings)
{
    public const int Rows = 10_000;

    private const int MostBytes = 1 << 26;

    private bool _hasBareCells;
    private bool _hasNeedlessQuotes;

    /// <summary>Whether the file puts every cell in quotes, so that quotes do not say that a cell is text.</summary>
    public bool QuotesAll => _hasNeedlessQuotes && !_hasBareCells;

    public void NoteQuotes(in Cell cell) =>
        _hasNeedlessQuotes =
            _hasNeedlessQuotes
            || (cell.IsQuoted && !cell.IsEmpty && !CsvCellWriter.MayNeedQuotes(scanner.Content(cell)));

    /// <summary>Reads ahead and comes back. A table without a header gets its columns from the rows.</summary>
    public void Read(bool addsColumns)
    {
        var start = scanner.Next;
        long totalLine = 0;
        for (var rows = 0; rows < Rows && scanner.Next.Position < MostBytes && TryReadRow(); )
        {
            if (scanner.IsRowEmpty())
                continue;
            var cells = scanner.Cells;
            while (addsColumns && columns.Count < cells.Length)
                columns.Add(new(FormattableString.Invariant($"{columns.Count + 1}")));
            for (var i = 0; i < Math.Min(cells.Length, columns.Count); i++)
                Note(columns[i], cells[i]);
            totalLine = ++rows > 1 && rows < Rows && IsTotal(scanner.Content(cells[0])) ? scanner.Line : 0;
        }

        scanner.Next = start;
        if (totalLine > 0)
            warnings.Add(totalLine, "the last row looks like a total, and is read as a record like the rest");
    }

    public void Decide()
    {
        var kinds = columns
            .Where(column => column.HasOnly(CellKind.Numbers | CellKind.Formatted))
            .Aggregate(CellKind.Empty, (all, column) => all | column.Kinds);
        foreach (var column in columns)
        {
            (column.Type, var doubt) = Decide(
                column,
                hasCommas: kinds.HasFlag(CellKind.Comma) && scanner.Delimiter != ',',
                hasPoints: kinds.HasFlag(CellKind.Point)
            );
            if (doubt is not null && (column.Misfit ?? column.Separated) is var (line, text))
                warnings.Add(
                    line,
                    $"the column {Warnings.Show(column.Name)} is read as {(column.Type == ColumnType.Text ? "text" : "numbers")}: {Warnings.Show(text)} {doubt}"
                );
        }
    }

    private static bool IsTotal(ReadOnlySpan<byte> text) =>
        text.TrimEnd(":sS"u8) is var word
        && (
            Ascii.EqualsIgnoreCase(word, "total"u8)
            || Ascii.EqualsIgnoreCase(word, "grand total"u8)
            || Ascii.EqualsIgnoreCase(word, "sum"u8)
        );

    // A fault is reported when the reading proper comes to it, after the rows before it.
    private bool TryReadRow()
    {
        try
        {
            return scanner.ReadRow();
        }
        catch (ReshapeInputException error) when (error.FileName is null && error.InnerException is null)
        {
            return false;
        }
    }

    private void Note(Column column, in Cell cell)
    {
        if (cell.IsEmpty)
            return;
        var content = scanner.Content(cell);
        var kind = column.HasOnly(CellKind.Text) && column.Filled > 100 ? CellKind.Text : CellKinds.Of(content);
        (column.Kinds, column.Filled, _hasBareCells) = (
            column.Kinds | kind,
            column.Filled + 1,
            _hasBareCells || !cell.IsQuoted
        );
        if ((kind & (CellKind.Numbers | CellKind.Boolean)) == 0)
        {
            column.Misfit ??= (scanner.Line, Encoding.UTF8.GetString(content));
            NoteQuotes(cell);
            return;
        }

        column.Typed++;
        column.HasBareTyped |= !cell.IsQuoted || ((kind & CellKind.Commas) != 0 && scanner.Delimiter is ';' or ',');
        if (kind is not (CellKind.Whole or CellKind.Boolean))
            column.Separated ??= (scanner.Line, Encoding.UTF8.GetString(content));
    }

    private (ColumnType Type, string? Doubt) Decide(Column column, bool hasCommas, bool hasPoints)
    {
        const string Unclear = "may have a decimal mark or a thousands separator";
        var isEuropean = scanner.Delimiter == ';';
        if (column.Filled == 0)
            return (ColumnType.Unknown, null);
        if (column.Has(CellKind.Code) || (column.Typed > 0 && !column.HasBareTyped && !QuotesAll))
            return (ColumnType.Text, null);
        if (column.HasOnly(CellKind.Boolean))
            return (ColumnType.Boolean, null);
        if (column.Has(CellKind.Text | CellKind.Boolean))
            return (
                ColumnType.Text,
                2 * column.Typed > column.Filled && column.Misfit is not null
                    ? $"is not {(column.Has(CellKind.Numbers) ? "a number" : "a boolean")}, as most of its cells are"
                    : null
            );
        if (column.Has(CellKind.Formatted))
            return (ColumnType.Text, "has thousands separators or a unit");
        if (column.Has(CellKind.Commas))
        {
            var isDecimal =
                !column.Has(CellKind.Points) && hasCommas && (!hasPoints || (isEuropean && column.Has(CellKind.Comma)));
            return isDecimal
                ? (ColumnType.CommaNumber, isEuropean ? null : "is taken to have a decimal comma")
                : (ColumnType.Text, Unclear);
        }

        if (
            column.Has(CellKind.PointOrGroup)
            && !column.Has(CellKind.Point)
            && (hasCommas || (isEuropean && !hasPoints))
        )
            return (ColumnType.Text, Unclear);
        return (hasCommas && !column.Has(CellKind.Points) ? ColumnType.CommaNumber : ColumnType.Number, null);
    }
}
