using Reshape.Formats.Text;
using Reshape.Streaming;
using Reshape.Values;

namespace Reshape.Formats.Csv;

/// <summary>The records of a table: objects, or arrays if it has no header.</summary>
internal sealed class CsvInput : Input
{
    private readonly CsvFormat _format;
    private readonly CsvScanner _scanner;
    private readonly Warnings _warnings;
    private readonly Column[] _columns;
    private readonly bool _isRaw;

    // The keys of every record, or null if there is no header.
    private readonly KeyLayout? _layout;

    /// <summary>Reads ahead to find the delimiter, the header and the type of each column.</summary>
    public CsvInput(CsvFormat format, CsvScanner scanner, string? fileName, Warnings warnings)
        : base(fileName)
    {
        _format = format;
        _scanner = scanner;
        _warnings = warnings;
        _isRaw = format.Options.RawCells;
        List<Column> columns = [];
        var survey = new ColumnSurvey(scanner, columns, warnings);
        try
        {
            Preamble.Read(scanner, format, warnings);
            Header = format.Options.NoHeader ? null : new Header(scanner, _isRaw);
            foreach (var cell in HeaderCells)
            {
                survey.NoteQuotes(cell);
                if (CellValues.IsGuarded(scanner.Content(cell)))
                    GuardsRead++;
            }
            columns.AddRange(Header?.Names.Select(name => new Column(name)) ?? []);
            survey.Read(addsColumns: Header is null);
            _layout = Header?.FinishColumns(columns, warnings);
        }
        catch (ReshapeException error) when (error.InFile(fileName).PassOn())
        {
            throw;
        }

        if (!format.Options.Strings)
            survey.Decide();
        _columns = [.. columns];
        QuotesAll = survey.QuotesAll;
    }

    public override DataFormat Format => _format;

    public override InputShape Shape => InputShape.Records;

    public override long? Line => _scanner.Line;

    public char Delimiter => _scanner.Delimiter;

    /// <summary>Whether the file puts every cell in quotes.</summary>
    public bool QuotesAll { get; }

    public bool HasDecimalCommas => Array.Exists(_columns, column => column.Type == ColumnType.CommaNumber);

    public IReadOnlyList<Column> Columns => _columns;

    /// <summary>The header's cells, which are valid until records are read from a stream.</summary>
    public Cell[] HeaderCells => Header?.Cells ?? [];

    public Header? Header { get; }

    /// <summary>How many of the cells that have been read had the formula guard.</summary>
    public long GuardsRead { get; private set; }

    // The survey has read ahead, so the scanner may know of a stray quote in a row that is still to come.
    private bool HasReachedStrayQuote => _scanner.StrayQuoteLine > 0 && _scanner.StrayQuoteLine <= _scanner.Line;

    public override bool ReadRecords(RecordConsumer consumer)
    {
        _scanner.CanRewind = false;
        _scanner.BeforeWaiting = consumer.Flush;
        while (ReadRecord() is { IsMissing: false } record)
        {
            if (!consumer.Add(record))
                return false;
        }

        return true;
    }

    public override void Explain(ReshapeDataException error)
    {
        var isAboutThisFile = error.FileName is null || error.FileName == FileName;
        if (isAboutThisFile && !_format.Options.Strings)
            error.Hint = TextColumnHint.For(error, _columns) ?? error.Hint;
    }

    /// <summary>The next record, or missing at the end.</summary>
    public Value ReadRecord()
    {
        try
        {
            while (_scanner.ReadRow())
            {
                if (!_scanner.IsRowEmpty())
                    return Build(_scanner.Cells);
            }

            return default;
        }
        catch (ReshapeInputException error) when (error.InFile(FileName).PassOn())
        {
            throw;
        }
    }

    private Value Build(ReadOnlySpan<Cell> cells)
    {
        if (HasReachedStrayQuote)
            WarnOfStrayQuote();
        if (Delimiter == '\t' && _scanner.Next.Line > _scanner.Line + 1)
            WarnOfSwallowedRows(cells);
        if (_layout is not null && cells.Length != _columns.Length)
            CheckWidth(cells);
        var values = new Value[_layout is null ? cells.Length : _columns.Length];
        var bytes = _scanner.Buffer.Bytes;
        for (var i = 0; i < values.Length; i++)
        {
            var type = i < _columns.Length ? _columns[i].Type : ColumnType.Text;
            if (i >= cells.Length || cells[i].IsEmpty)
            {
                values[i] = type is ColumnType.Text or ColumnType.Unknown ? "" : Value.Null;
            }
            else if (type == ColumnType.Text)
            {
                values[i] = CellValues.Text(bytes, cells[i], _isRaw);
                if (CellValues.IsGuarded(_scanner.Content(cells[i])))
                    GuardsRead++;
            }
            else if (type == ColumnType.Unknown)
            {
                values[i] = KeepAsText(_columns[i], cells[i]);
            }
            else
            {
                var typed = CellValues.Typed(bytes, cells[i], type);
                values[i] = typed.IsMissing ? KeepAsText(_columns[i], cells[i]) : typed;
            }
        }

        return _layout is null ? Container.ArrayOf(values) : Container.ObjectOf(_layout, values);
    }

    private void WarnOfStrayQuote()
    {
        if (_warnings.IsFirst("quote"))
            _warnings.Add(
                _scanner.StrayQuoteLine,
                "text follows a closing quote, so that cell is read with its quotes"
            );
    }

    /// <summary>
    /// Many programs write TSV with no quoting at all. A title that starts with a quote then runs on to the next one.
    /// </summary>
    private void WarnOfSwallowedRows(ReadOnlySpan<Cell> cells)
    {
        foreach (var cell in cells)
        {
            var content = _scanner.Content(cell);
            var holdsRow = content.ContainsAny("\r\n"u8) && content.Count((byte)'\t') >= _columns.Length - 1;
            if (!holdsRow || !_warnings.IsFirst("swallowed"))
                continue;
            var lastLine = _scanner.Next.Line - 1;
            _warnings.Add(
                _scanner.Line,
                FormattableString.Invariant(
                    $"a quote makes one row of the lines from here to line {lastLine}, though they look like rows of their own"
                )
            );
        }
    }

    /// <summary>A short row gets a warning. A long one is an error, unless its extra cells are empty.</summary>
    private void CheckWidth(ReadOnlySpan<Cell> cells)
    {
        if (cells.Length < _columns.Length && _warnings.IsFirst("short"))
            _warnings.Add(
                _scanner.Line,
                FormattableString.Invariant(
                    $"the row has only {cells.Length} of the header's {_columns.Length} cells, and the rest are read as empty"
                )
            );
        for (var i = cells.Length - 1; i >= _columns.Length; i--)
        {
            if (cells[i].IsEmpty)
                continue;
            var delimiter = Warnings.Show($"{Delimiter}");
            throw new ReshapeInputException(
                FormattableString.Invariant($"the row has {i + 1} cells, but the header has {_columns.Length}")
            )
            {
                Line = _scanner.Line,
                Hint = $"a cell that holds {delimiter} needs quotes; see also --delimiter, --skip-rows and --no-header",
            };
        }
    }

    /// <summary>
    /// Reads a cell that the survey did not foresee, such as <c>n/a</c> far down a column of numbers.
    /// </summary>
    private Value KeepAsText(Column column, in Cell cell)
    {
        var text = CellValues.Text(_scanner.Buffer.Bytes, cell, _isRaw);
        if (column.HasWarned)
            return text;
        var looksTyped = (CellKinds.Of(_scanner.Content(cell)) & (CellKind.Numbers | CellKind.Boolean)) != 0;
        if (column.Type == ColumnType.Unknown && !looksTyped)
            return text;
        column.HasWarned = true;
        var shown = Warnings.Show(text.AsString());
        var name = Warnings.Show(column.Name);
        if (column.Type != ColumnType.Unknown)
        {
            var usual = column.Type == ColumnType.Boolean ? "booleans" : "numbers";
            _warnings.Add(_scanner.Line, $"{shown} stays text, though the column {name} holds {usual}");
        }
        else
        {
            _warnings.Add(
                _scanner.Line,
                $"{shown} stays text, since the column {name} was empty in the rows that decided its type"
            );
        }

        return text;
    }
}
