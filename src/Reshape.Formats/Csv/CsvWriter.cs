using System.Diagnostics.CodeAnalysis;
using Reshape.Formats.Documents;
using Reshape.Streaming;
using Reshape.Values;
using Reshape.Values.Json;

namespace Reshape.Formats.Csv;

/// <summary>
/// Writes all results as one table. Any record may bring a new column, so nothing goes out before the last.
/// </summary>
/// <param name="stream">Where the bytes go.</param>
/// <param name="cells">Writes a cell.</param>
/// <param name="options">The options of the format.</param>
/// <param name="fallback">Makes the writer for a result that is no table, or is null if that is an error.</param>
[SuppressMessage("Design", "CA1001", Justification = "Finish and Abandon end the writer's life, and close the spool.")]
internal sealed class CsvWriter(Stream stream, CsvCellWriter cells, CsvOptions options, Func<ResultWriter>? fallback)
    : ResultWriter
{
    private const int MostSampleBytes = 1 << 22;

    private readonly ColumnSet _columns = new();
    private readonly RowSpool _spool = new();
    private readonly ByteOutput _row = new(256);

    // The first records are held back, since they decide the quoting and may yet prove to be no table. This is null
    // once they have gone to the spool.
    private List<Value>? _sample = [];
    private long _sampleBytes;

    // Null until the sample has decided the quoting.
    private volatile RowWriter? _rows;

    // Once this is set, everything is written as JSON instead.
    private ResultWriter? _json;
    private long _count;

    /// <summary>The table that the records come from, if they come from one.</summary>
    public CsvInput? Source { get; init; }

    public Action<string>? OnWarning { get; init; }

    public override void Write(Value result)
    {
        if (result.IsArray || IsRow(result))
        {
            Value records = result.IsArray ? result : [result];
            foreach (var record in records)
                AddItem(record);
            EndItems();
        }
        else
        {
            if (_json is null)
            {
                if (fallback is null || _count > 0)
                    throw FormatErrors.Root("CSV", "an array of records", result);
                _json = fallback();
            }

            _json.Write(result);
        }
    }

    public override void AddItem(Value item)
    {
        if (_json is null && !_columns.Accepts(item))
        {
            if (fallback is null || _sample is null)
                throw AtIndex(ColumnSet.Refusal(item), _count);
            _json = fallback();
            _sample.ForEach(_json.AddItem);
        }

        _count++;
        if (_json is not null)
        {
            _json.AddItem(item);
        }
        else if (_sample is null)
        {
            Spool(item, _count - 1);
        }
        else
        {
            _sample.Add(BufferSafety.Keep(item));
            _sampleBytes += item.JsonSize;
            if (_sample.Count == ColumnSurvey.Rows || _sampleBytes > MostSampleBytes)
                SpoolSample();
        }
    }

    public override ItemEncoder? CreateEncoder() => _rows is null ? null : new Encoder(this);

    public override void EndItems() => _json?.EndItems();

    public override void Flush() => _json?.Flush();

    public override void Finish()
    {
        using var spool = _spool;
        if (_json is not null)
        {
            _json.Finish();
            return;
        }

        SpoolSample();
        if (_columns is { HasKeys: true, Count: 0 })
            throw FormatErrors.Error("CSV", "records that have no keys", "use --to json");
        if (stream is Text.EncodedStream file)
            file.IsTable = true;
        var output = new ByteOutput(1 << 16, stream.Write);
        if (!options.NoHeader)
            WriteHeader(output);
        spool.CopyTo(output, _columns.Count, cells.Delimiter);
        output.Flush();
        stream.Flush();
        // Guards that the table already had are no change.
        if (Source is not null && cells.GuardsWritten > Source.GuardsRead)
            OnWarning?.Invoke(Formulas.Notice(cells.GuardsWritten));
    }

    public override void Abandon()
    {
        _spool.Dispose();
        _json?.Abandon();
    }

    private void WriteHeader(ByteOutput output)
    {
        var keys = _columns.Names;
        var names = Source?.Header?.Restore(keys) ?? keys;
        // A reader would skip a row of nothing but delimiters.
        var isBlank = names.All(name => name.Length == 0);
        for (var i = 0; i < names.Length; i++)
        {
            cells.Write(output, names[i], isBlank || keys[i].Length == 0 ? Quoting.Always : Quoting.Careful);
            output.Write(i + 1 < names.Length ? cells.Delimiter : '\n');
        }
    }

    private bool IsRow(Value result)
    {
        if (!result.IsObject || _json is not null)
            return false;
        var mustBeTable = fallback is null || _count > 0;
        // Where there is a choice, an empty or nested object is a document more than it is a row.
        return mustBeTable || (result.Count > 0 && !result.Any(cell => cell.IsContainer));
    }

    private static ReshapeException AtIndex(ReshapeException error, long index)
    {
        error.Under(index);
        return error;
    }

    // The rows that decide a column's type for a reader also decide whether its text needs quotes to stay text.
    private void SpoolSample()
    {
        if (_sample is not { } sample)
            return;
        if (Source is { HasRows: false } && sample.Count > 0)
            _columns.StartWith(Source.Columns, sample[0]);
        var kinds = _columns.KindsOfStrings(sample);
        _rows = new RowWriter(
            _columns,
            cells,
            [.. kinds.Select(kind => ChooseQuoting(kind, isOnlyColumn: kinds.Count == 1))]
        );
        _sample = null;
        for (var i = 0; i < sample.Count; i++)
            Spool(sample[i], i);
    }

    private Quoting ChooseQuoting(CellKind kinds, bool isOnlyColumn)
    {
        if (!options.Strings && CellKinds.LookTyped(kinds))
            return Quoting.Text;
        return isOnlyColumn ? Quoting.Careful : Quoting.Needed;
    }

    private void Spool(Value item, long index)
    {
        _row.Clear();
        try
        {
            var width = _rows!.Write(_row, item);
            _spool.Add(_row.Written, width);
        }
        catch (ReshapeException error) when (error.Under(index).PassOn())
        {
            throw;
        }
    }

    /// <summary>Writes rows on any thread, as long as they bring no new column.</summary>
    private sealed class Encoder(CsvWriter owner) : ItemEncoder
    {
        private readonly ByteOutput _output = new(1 << 16);
        private RowWriter _rows = owner._rows!.Copy();
        private int _knownColumns = -1;
        private int _count;

        public override int Size => _output.Written.Length;

        public override void Clear()
        {
            if (_knownColumns != owner._columns.Count || _knownColumns != _rows.Columns.Count)
                _rows = owner._rows!.Copy();
            _knownColumns = _rows.Columns.Count;
            _rows.Cells.GuardsWritten = 0;
            _output.Clear();
            _count = 0;
        }

        public override void Add(Value item)
        {
            if (!_rows.Columns.Accepts(item))
                CallerWatch.RequireTurn();
            _rows.Write(_output, item);
            _count++;

            // Columns are in the order of first sight, which only the committing thread knows.
            if (_rows.Columns.Count != _knownColumns)
                CallerWatch.RequireTurn();
        }

        public override void AddBlock(RecordBlock block, ReadOnlySpan<int> rows)
        {
            foreach (var row in rows)
            {
                if (_rows.TryWrite(_output, block, row))
                    _count++;
                else
                    Add(block.Record(row));
            }
        }

        public override void Commit()
        {
            owner._spool.Add(_output.Written, Math.Max(1, _knownColumns));
            owner._rows!.Cells.GuardsWritten += _rows.Cells.GuardsWritten;
            owner._count += _count;
        }
    }
}
