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
    private readonly KeyLayout? _layout;
    private readonly bool _isRaw;

    public CsvInput(CsvFormat format, CsvScanner scanner, string? fileName, Warnings warnings)
        : base(fileName)
    {
        (_format, _scanner, _warnings, _isRaw) = (format, scanner, warnings, format.Options.RawCells);
        List<Column> columns = [];
        var survey = new ColumnSurvey(scanner, columns, warnings);
        try
        {
            Preamble.Read(scanner, format, warnings);
            var header = format.Options.NoHeader ? null : new Header(scanner, _isRaw);
            HeaderCells = header?.Cells ?? [];
            foreach (var cell in HeaderCells)
                survey.NoteQuotes(cell);
            columns.AddRange(header?.Names.Select(name => new Column(name)) ?? []);
            survey.Read(addsColumns: header is null);
            _layout = header?.Settle(columns, warnings);
        }
        catch (ReshapeException error) when (error.InFile(fileName).PassOn())
        {
            throw;
        }

        if (!format.Options.Strings)
            survey.Decide();
        (_columns, QuotesAll) = ([.. columns], survey.QuotesAll);
    }

    public override DataFormat Format => _format;

    public override InputShape Shape => InputShape.Records;

    public override long? Line => _scanner.Line;

    public char Delimiter => _scanner.Delimiter;

    public bool QuotesAll { get; }

    public bool HasDecimalCommas => Array.Exists(_columns, column => column.Type == ColumnType.CommaNumber);

    public IReadOnlyList<Column> Columns => _columns;

    /// <summary>The header's cells, which are good until records are read from a stream.</summary>
    public Cell[] HeaderCells { get; }

    public override bool ReadRecords(RecordConsumer consumer)
    {
        (_scanner.Holds, _scanner.BeforeWaiting) = (false, consumer.Flush);
        while (ReadRecord() is { IsMissing: false } record)
        {
            if (!consumer.Add(record))
                return false;
        }

        return true;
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
        if (
            (_layout is not null && cells.Length != _columns.Length)
            || (_scanner.StrayQuoteLine > 0 && _scanner.StrayQuoteLine <= _scanner.Line)
        )
            Inspect(cells);
        var values = new Value[_layout is null ? cells.Length : _columns.Length];
        var bytes = _scanner.Buffer.Bytes;
        for (var i = 0; i < values.Length; i++)
        {
            var type = i < _columns.Length ? _columns[i].Type : ColumnType.Text;
            if (i >= cells.Length || cells[i].IsEmpty)
                values[i] = type <= ColumnType.Unknown ? "" : Value.Null;
            else if (type == ColumnType.Text)
                values[i] = CellValues.Text(bytes, cells[i], _isRaw);
            else if (type == ColumnType.Unknown || (values[i] = CellValues.Typed(bytes, cells[i], type)).IsMissing)
                values[i] = Misfit(_columns[i], cells[i]);
        }

        return _layout is null ? Container.ArrayOf(values) : Container.ObjectOf(_layout, values);
    }

    private void Inspect(ReadOnlySpan<Cell> cells)
    {
        if (_scanner.StrayQuoteLine > 0 && _scanner.StrayQuoteLine <= _scanner.Line && _warnings.IsFirst("quote"))
            _warnings.Add(
                _scanner.StrayQuoteLine,
                "text follows a closing quote, so that cell is read with its quotes"
            );
        if (_layout is null)
            return;
        if (cells.Length < _columns.Length && _warnings.IsFirst("short"))
            _warnings.Add(
                _scanner.Line,
                FormattableString.Invariant(
                    $"the row has only {cells.Length} of the header's {_columns.Length} cells, and the rest are read as empty"
                )
            );
        for (var i = cells.Length - 1; i >= _columns.Length; i--)
        {
            if (!cells[i].IsEmpty)
            {
                throw new ReshapeInputException(
                    FormattableString.Invariant($"the row has {i + 1} cells, but the header has {_columns.Length}")
                )
                {
                    Line = _scanner.Line,
                    Hint =
                        $"a cell that holds {Warnings.Show($"{Delimiter}")} needs quotes; see also --delimiter, --skip-rows and --no-header",
                };
            }
        }
    }

    private Value Misfit(Column column, in Cell cell)
    {
        var text = CellValues.Text(_scanner.Buffer.Bytes, cell, _isRaw);
        if (column.HasWarned)
            return text;
        column.HasWarned = true;
        if (column.Type != ColumnType.Unknown)
            _warnings.Add(
                _scanner.Line,
                $"{Warnings.Show(text.AsString())} stays text, though the column {Warnings.Show(column.Name)} holds {(column.Type == ColumnType.Boolean ? "booleans" : "numbers")}"
            );
        else if ((CellKinds.Of(_scanner.Content(cell)) & (CellKind.Numbers | CellKind.Boolean)) != 0)
            _warnings.Add(
                _scanner.Line,
                $"{Warnings.Show(text.AsString())} stays text, since the column {Warnings.Show(column.Name)} was empty in the rows that decided its type"
            );
        return text;
    }
}
