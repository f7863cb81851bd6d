using Reshape.Formats.Text;
using Reshape.Values;

namespace Reshape.Formats.Csv;

/// <summary>Makes records of a scanner's rows, once the columns are known. Each thread has one of its own.</summary>
/// <param name="scanner">Finds the rows.</param>
/// <param name="columns">The type of each column.</param>
/// <param name="layout">The keys of every record, or null if there is no header.</param>
/// <param name="isRaw">Whether cells keep their formula guards.</param>
/// <param name="warnings">Gets what is odd about a row.</param>
internal sealed class RowReader(CsvScanner scanner, Column[] columns, KeyLayout? layout, bool isRaw, Warnings warnings)
{
    private readonly PlainRows? _plain =
        Shortcuts.AreOn && columns.Length > 0
            ? new(Array.ConvertAll(columns, column => column.Type), layout, scanner.Delimiter, scanner.Trims)
            : null;

    /// <summary>How many of the cells that have been read had the formula guard.</summary>
    public long GuardsRead { get; set; }

    // The survey has read ahead, so the scanner may know of a stray quote in a row that is still to come.
    private bool HasReachedStrayQuote => scanner.StrayQuoteLine > 0 && scanner.StrayQuoteLine <= scanner.Line;

    /// <summary>A reader of the same table, for a chunk of its text.</summary>
    public RowReader For(CsvScanner other) => new(other, columns, layout, isRaw, warnings);

    /// <summary>
    /// The next record, or missing at the end. It is faster than <see cref="Read"/>, but notes no cells.
    /// </summary>
    public Value ReadFast()
    {
        var position = scanner.Next.Position;
        if (_plain?.Read(scanner.Buffer, ref position) is not { IsMissing: false } record)
            return Read();
        scanner.PassLine(position);
        return record;
    }

    /// <summary>
    /// Fills a block with the next records, for as long as they are ordinary, and gives their number. A record's
    /// position is the number of lines before it.
    /// </summary>
    public int ReadBlock(RecordBlock block)
    {
        var (position, line) = scanner.Next;
        var count = _plain?.ReadBlock(scanner.Buffer, ref position, block) ?? 0;
        var positions = block.Positions;
        for (var row = 0; row < count; row++)
            positions[row] = (int)line - 1 + row;
        scanner.Next = (position, line + count);
        return count;
    }

    /// <summary>The next record, or missing at the end.</summary>
    public Value Read()
    {
        while (scanner.ReadRow())
        {
            if (!scanner.IsRowEmpty())
                return Build(scanner.Cells);
        }
        return default;
    }

    private Value Build(ReadOnlySpan<Cell> cells)
    {
        if (HasReachedStrayQuote)
            WarnOfStrayQuote();
        if (scanner.Delimiter == '\t' && scanner.Next.Line > scanner.Line + 1)
            WarnOfSwallowedRows(cells);
        if (layout is not null && cells.Length != columns.Length)
            CheckWidth(cells);
        var values = new Value[layout is null ? cells.Length : columns.Length];
        var bytes = scanner.Buffer.Bytes;
        for (var i = 0; i < values.Length; i++)
        {
            var type = i < columns.Length ? columns[i].Type : ColumnType.Text;
            if (i >= cells.Length || cells[i].IsEmpty)
            {
                values[i] = type is ColumnType.Text or ColumnType.Unknown ? "" : Value.Null;
            }
            else if (type == ColumnType.Text)
            {
                values[i] = CellValues.Text(bytes, cells[i], isRaw);
                if (CellValues.IsGuarded(scanner.Content(cells[i])))
                    GuardsRead++;
            }
            else if (type == ColumnType.Unknown)
            {
                values[i] = KeepAsText(columns[i], cells[i]);
            }
            else
            {
                var typed = CellValues.Typed(bytes, cells[i], type);
                values[i] = typed.IsMissing ? KeepAsText(columns[i], cells[i]) : typed;
            }
        }

        return layout is null ? Container.ArrayOf(values) : Container.ObjectOf(layout, values);
    }

    private void WarnOfStrayQuote()
    {
        if (warnings.IsFirst("quote"))
            warnings.Add(scanner.StrayQuoteLine, "text follows a closing quote, so that cell is read with its quotes");
    }

    /// <summary>
    /// Many programs write TSV with no quoting at all. A title that starts with a quote then runs on to the next one.
    /// </summary>
    private void WarnOfSwallowedRows(ReadOnlySpan<Cell> cells)
    {
        foreach (var cell in cells)
        {
            var content = scanner.Content(cell);
            var holdsRow = content.ContainsAny("\r\n"u8) && content.Count((byte)'\t') >= columns.Length - 1;
            if (!holdsRow || !warnings.IsFirst("swallowed"))
                continue;
            var lastLine = scanner.Next.Line - 1;
            warnings.Add(
                scanner.Line,
                FormattableString.Invariant(
                    $"a quote makes one row of the lines from here to line {lastLine}, though they look like rows of their own"
                )
            );
        }
    }

    /// <summary>A short row gets a warning. A long one is an error, unless its extra cells are empty.</summary>
    private void CheckWidth(ReadOnlySpan<Cell> cells)
    {
        if (cells.Length < columns.Length && warnings.IsFirst("short"))
            warnings.Add(
                scanner.Line,
                FormattableString.Invariant(
                    $"the row has only {cells.Length} of the header's {columns.Length} cells, and the rest are read as empty"
                )
            );
        for (var i = cells.Length - 1; i >= columns.Length; i--)
        {
            if (cells[i].IsEmpty)
                continue;
            var delimiter = Warnings.Show($"{scanner.Delimiter}");
            throw new ReshapeInputException(
                FormattableString.Invariant($"the row has {i + 1} cells, but the header has {columns.Length}")
            )
            {
                Line = scanner.Line,
                Hint = $"a cell that holds {delimiter} needs quotes; see also --delimiter, --skip-rows and --no-header",
            };
        }
    }

    /// <summary>
    /// Reads a cell that the survey did not foresee, such as <c>n/a</c> far down a column of numbers.
    /// </summary>
    private Value KeepAsText(Column column, in Cell cell)
    {
        var text = CellValues.Text(scanner.Buffer.Bytes, cell, isRaw);
        if (column.HasWarned)
            return text;
        var looksTyped = (CellKinds.Of(scanner.Content(cell)) & (CellKind.Numbers | CellKind.Boolean)) != 0;
        if (column.Type == ColumnType.Unknown && !looksTyped)
            return text;
        CallerWatch.RequireTurn();
        column.HasWarned = true;
        var shown = Warnings.Show(text.AsString());
        var name = Warnings.Show(column.Name);
        if (column.Type != ColumnType.Unknown)
        {
            var usual = column.Type == ColumnType.Boolean ? "booleans" : "numbers";
            warnings.Add(scanner.Line, $"{shown} stays text, though the column {name} holds {usual}");
        }
        else
        {
            warnings.Add(
                scanner.Line,
                $"{shown} stays text, since the column {name} was empty in the rows that decided its type; to read it as numbers, start with update(PATH, (. || null).number())"
            );
        }

        return text;
    }
}
