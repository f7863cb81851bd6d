using Reshape.Execution;
using Reshape.Formats.Text;
using Reshape.Streaming;
using Reshape.Values;

namespace Reshape.Formats.Csv;

/// <summary>The records of a table: objects, or arrays if it has no header.</summary>
internal sealed class CsvInput : Input
{
    private readonly CsvFormat _format;
    private readonly CsvScanner _scanner;

    private readonly Column[] _columns;
    private readonly RowReader _rows;
    private ThreadHandover? _threads;

    /// <summary>Reads ahead to find the delimiter, the header and the type of each column.</summary>
    public CsvInput(CsvFormat format, CsvScanner scanner, string? fileName, Warnings warnings)
        : base(fileName)
    {
        _format = format;
        _scanner = scanner;
        KeyLayout? layout;
        var headerGuards = 0;
        List<Column> columns = [];
        var survey = new ColumnSurvey(scanner, columns, warnings);
        try
        {
            Preamble.Read(scanner, format, warnings);
            Header = format.Options.NoHeader ? null : new Header(scanner, format.Options.RawCells);
            foreach (var cell in HeaderCells)
            {
                survey.NoteQuotes(cell);
                if (CellValues.IsGuarded(scanner.Content(cell)))
                    headerGuards++;
            }
            columns.AddRange(Header?.Names.Select(name => new Column(name)) ?? []);
            survey.Read(addsColumns: Header is null);
            layout = Header?.FinishColumns(columns, warnings);
        }
        catch (ReshapeException error) when (error.InFile(fileName).PassOn())
        {
            throw;
        }

        if (!format.Options.Strings)
            survey.Decide(format.Options.IsTypedBySchema);
        _columns = [.. columns];
        _rows = new RowReader(scanner, _columns, layout, format.Options.RawCells, warnings)
        {
            GuardsRead = headerGuards,
        };
        QuotesAll = survey.QuotesAll;
        HasRows = survey.HasRows;
        WarningLog.Current?.Columns = layout;
    }

    public override DataFormat Format => _format;

    public override InputShape Shape => InputShape.Records;

    public override long? Line => _threads?.Line ?? _scanner.Line;

    public char Delimiter => _scanner.Delimiter;

    /// <summary>Whether the file puts every cell in quotes.</summary>
    public bool QuotesAll { get; }

    /// <summary>Whether there is anything below the header.</summary>
    public bool HasRows { get; }

    public bool HasDecimalCommas => Array.Exists(_columns, column => column.Type == ColumnType.CommaNumber);

    public IReadOnlyList<Column> Columns => _columns;

    /// <summary>The header's cells, which are valid until records are read from a stream.</summary>
    public Cell[] HeaderCells => Header?.Cells ?? [];

    public Header? Header { get; }

    /// <summary>How many of the cells that have been read had the formula guard.</summary>
    public long GuardsRead => _rows.GuardsRead;

    /// <summary>How much text a thread takes at a time.</summary>
    public int ChunkBytes { get; init; } = RunOptions.Default.ChunkBytes;

    public override bool ReadRecords(RecordConsumer consumer)
    {
        _threads = new ThreadHandover(ChunkBytes);
        _scanner.CanRewind = false;
        _scanner.BeforeWaiting = consumer.Flush;
        _scanner.TakeBack = _threads.TakeBack;
        while (true)
        {
            var start = _scanner.Offset;
            var record = ReadRecord(isFast: true);
            if (record.IsMissing)
                return true;
            if (!consumer.Add(record))
                return false;
            if (!_threads.IsDueAfter((int)(_scanner.Offset - start), consumer))
                continue;
            _scanner.DropPassed();
            _scanner.ForgetEnd();
            if (!_threads.Run(new CsvChunks(_scanner, _rows), consumer))
                return false;
        }
    }

    public override void Explain(ReshapeDataException error)
    {
        var isAboutThisFile = error.FileName is null || error.FileName == FileName;
        if (isAboutThisFile && !_format.Options.Strings)
            error.Hint = TextColumnHint.For(error, _columns) ?? error.Hint;
    }

    /// <summary>The next record, or missing at the end. Unless it is read fast, the scanner has its cells.</summary>
    public Value ReadRecord(bool isFast = false)
    {
        try
        {
            return isFast ? _rows.ReadFast() : _rows.Read();
        }
        catch (ReshapeInputException error) when (error.InFile(FileName).PassOn())
        {
            throw;
        }
    }
}
