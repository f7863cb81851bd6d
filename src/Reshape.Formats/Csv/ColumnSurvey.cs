using System.Text;
using Reshape.Formats.Text;

namespace Reshape.Formats.Csv;

/// <summary>Looks ahead at the first rows of a table, and gives each column one type.</summary>
internal sealed class ColumnSurvey(CsvScanner scanner, List<Column> columns, Warnings warnings)
{
    /// <summary>How many rows decide the types.</summary>
    public const int Rows = 10_000;

    private const int MostBytes = 1 << 26;

    // A column that starts with more cells of text than this is text, so its later cells need no closer look.
    private const int EnoughText = 100;

    private const string UnclearSeparator = "may have a decimal mark or a thousands separator";

    private bool _hasUnquotedCells;
    private bool _hasNeedlessQuotes;
    private bool _hasReachedEnd;

    /// <summary>Whether the file puts every cell in quotes. If so, quotes do not say that a cell is text.</summary>
    public bool QuotesAll => _hasNeedlessQuotes && !_hasUnquotedCells;

    public bool HasRows { get; private set; }

    // Semicolons are the delimiter in countries that write a decimal comma.
    private bool ExpectsDecimalCommas => scanner.Delimiter == ';';

    /// <summary>Notes whether a cell of text has quotes that it does not need.</summary>
    public void NoteQuotes(in Cell cell)
    {
        if (!_hasNeedlessQuotes && cell.IsQuoted && !cell.IsEmpty)
            _hasNeedlessQuotes = !CsvCellWriter.MayNeedQuotes(scanner.Content(cell));
    }

    /// <summary>Reads ahead and comes back. A table without a header gets its columns from the rows.</summary>
    public void Read(bool addsColumns)
    {
        var start = scanner.Next;
        var rows = 0;
        long? totalLine = null;
        while (rows < Rows && scanner.Next.Position < MostBytes && TryReadRow())
        {
            if (scanner.IsRowEmpty())
                continue;
            var cells = scanner.Cells;
            while (addsColumns && columns.Count < cells.Length)
                columns.Add(new(FormattableString.Invariant($"{columns.Count + 1}")));
            for (var i = 0; i < Math.Min(cells.Length, columns.Count); i++)
                Note(columns[i], cells[i]);
            rows++;

            // A total has rows above it.
            totalLine = rows > 1 && IsTotal(scanner.Content(cells[0])) ? scanner.Line : null;
        }

        scanner.Next = start;
        HasRows = rows > 0 || !_hasReachedEnd;
        if (_hasReachedEnd && totalLine is { } line)
            warnings.Add(line, "the last row looks like a total, and is read as a record like the rest");
    }

    /// <summary>Sets the type of each column, and warns of those that are doubtful.</summary>
    public void Decide(bool isTypedBySchema)
    {
        // 1,234 alone could be read two ways, so the other columns of numbers say which decimal mark the table has.
        var kinds = columns
            .Where(column => column.HasOnly(CellKind.Numbers | CellKind.Formatted))
            .Aggregate(CellKind.Empty, (all, column) => all | column.Kinds);
        var tableHasCommas = kinds.HasFlag(CellKind.Comma) && scanner.Delimiter != ',';
        var tableHasPoints = kinds.HasFlag(CellKind.Point);
        foreach (var column in columns)
        {
            if (isTypedBySchema && column.Has(CellKind.Text | CellKind.Boolean))
            {
                column.Type = ColumnType.Text;
                continue;
            }

            var (type, doubt) = ChooseType(column, tableHasCommas, tableHasPoints);
            column.Type = type;
            if (doubt is not null)
                Warn(column, doubt);
        }
    }

    private void Warn(Column column, string doubt)
    {
        var example = column.FirstUntyped ?? column.FirstWithSeparator;
        if (example is not var (line, text))
            return;
        var type = column.Type == ColumnType.Text ? "text" : "numbers";
        warnings.Add(line, $"the column {Warnings.Show(column.Name)} is read as {type}: {Warnings.Show(text)} {doubt}");
    }

    private static bool IsTotal(ReadOnlySpan<byte> text)
    {
        // "Totals:" counts too.
        var word = text.TrimEnd(":sS"u8);
        return Ascii.EqualsIgnoreCase(word, "total"u8)
            || Ascii.EqualsIgnoreCase(word, "grand total"u8)
            || Ascii.EqualsIgnoreCase(word, "sum"u8);
    }

    // A malformed row only ends the survey. It is reported when the records are read, after the rows before it. An
    // error from decoding has a file name or an inner exception, and would not come again, so it is let through.
    private bool TryReadRow()
    {
        try
        {
            _hasReachedEnd = !scanner.ReadRow();
            return !_hasReachedEnd;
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
        var isSurelyText = column.HasOnly(CellKind.Text) && column.FilledCount > EnoughText;
        var kind = isSurelyText ? CellKind.Text : CellKinds.Of(content);
        column.Kinds |= kind;
        column.FilledCount++;
        _hasUnquotedCells |= !cell.IsQuoted;
        if ((kind & (CellKind.Numbers | CellKind.Boolean)) == 0)
        {
            column.FirstUntyped ??= (scanner.Line, Encoding.UTF8.GetString(content));
            NoteQuotes(cell);
            return;
        }

        column.TypedCount++;
        // "1,5" may have its quotes only for the comma, and then they do not mark it as text.
        var commaExplainsQuotes = (kind & CellKind.Commas) != 0 && scanner.Delimiter is ';' or ',';
        column.HasUnquotedTyped |= !cell.IsQuoted || commaExplainsQuotes;
        if (kind is not (CellKind.Whole or CellKind.Boolean))
            column.FirstWithSeparator ??= (scanner.Line, Encoding.UTF8.GetString(content));
    }

    /// <summary>The type of a column and, if that is doubtful, the end of a warning about one of its cells.</summary>
    private (ColumnType Type, string? Doubt) ChooseType(Column column, bool tableHasCommas, bool tableHasPoints)
    {
        if (column.FilledCount == 0)
            return (ColumnType.Unknown, null);
        var isQuotedAsText = column.TypedCount > 0 && !column.HasUnquotedTyped && !QuotesAll;
        if (column.Has(CellKind.Code) || isQuotedAsText)
            return (ColumnType.Text, null);
        if (column.HasOnly(CellKind.Boolean))
            return (ColumnType.Boolean, null);
        if (column.Has(CellKind.Text | CellKind.Boolean))
            return (ColumnType.Text, DoubtAboutMixed(column));
        if (column.Has(CellKind.Formatted))
            return (ColumnType.Text, "has thousands separators or a unit");
        return column.Has(CellKind.Commas)
            ? ChooseWithCommas(column, tableHasCommas, tableHasPoints)
            : ChooseWithoutCommas(column, tableHasCommas, tableHasPoints);
    }

    private static string? DoubtAboutMixed(Column column)
    {
        var isMostlyTyped = 2 * column.TypedCount > column.FilledCount;
        if (!isMostlyTyped || column.FirstUntyped is null)
            return null;
        var usual = column.Has(CellKind.Numbers) ? "a number" : "a boolean";
        return $"is not {usual}, as most of its cells are";
    }

    private (ColumnType Type, string? Doubt) ChooseWithCommas(Column column, bool tableHasCommas, bool tableHasPoints)
    {
        if (column.Has(CellKind.Points) || !tableHasCommas)
            return (ColumnType.Text, UnclearSeparator);

        // Where other columns have decimal points, this one needs evidence of its own.
        var hasOwnEvidence = ExpectsDecimalCommas && column.Has(CellKind.Comma);
        if (tableHasPoints && !hasOwnEvidence)
            return (ColumnType.Text, UnclearSeparator);
        return (ColumnType.CommaNumber, ExpectsDecimalCommas ? null : "is taken to have a decimal comma");
    }

    private (ColumnType Type, string? Doubt) ChooseWithoutCommas(
        Column column,
        bool tableHasCommas,
        bool tableHasPoints
    )
    {
        // Whole numbers follow the rest of the table, in case a later row has a fraction.
        if (!column.Has(CellKind.Points))
            return (tableHasCommas ? ColumnType.CommaNumber : ColumnType.Number, null);

        var mayAllBeGroups = !column.Has(CellKind.Point);
        var suspectsDecimalCommas = tableHasCommas || (ExpectsDecimalCommas && !tableHasPoints);
        if (mayAllBeGroups && suspectsDecimalCommas)
            return (ColumnType.Text, UnclearSeparator);
        return (ColumnType.Number, null);
    }
}
