using System.Diagnostics.CodeAnalysis;
using Reshape.Formats.Documents;
using Reshape.Streaming;
using Reshape.Values;
using Reshape.Values.Json;

namespace Reshape.Formats.Csv;

/// <summary>
/// Writes all results as one table. Any record may bring a new column, so that nothing goes out before the last.
/// </summary>
/// <param name="stream">Where the bytes go.</param>
/// <param name="cells">Writes a cell.</param>
/// <param name="options">The options of the format.</param>
/// <param name="fallback">Makes the writer for a result that is no table, or is null if that is an error.</param>
[SuppressMessage("Design", "CA1001", Justification = "Finish and Abandon end the writer's life, and close the spool.")]
internal sealed class CsvWriter(Stream stream, CsvCellWriter cells, CsvOptions options, Func<ResultWriter>? fallback)
    : ResultWriter
{
    private readonly ColumnSet _columns = new();
    private readonly RowSpool _spool = new();
    private readonly ByteOutput _row = new(256);
    private List<Value>? _first = [];
    private long _firstWeight;
    private Quoting[] _quoting = [];
    private ResultWriter? _json;
    private long _count;

    public override void Write(Value result)
    {
        // A nested object is a document more than it is a row, unless a table was asked for.
        if (
            result.IsArray
            || (
                result.IsObject
                && _json is null
                && (fallback is null || _count > 0 || (result.Count > 0 && !result.Any(cell => cell.IsContainer)))
            )
        )
        {
            foreach (var item in result.IsArray ? result : [result])
                AddItem(item);
            EndItems();
        }
        else
        {
            (
                _json ??=
                    fallback is not null && _count == 0
                        ? fallback()
                        : throw Unfit.Root("CSV", "an array of records", result)
            ).Write(result);
        }
    }

    public override void AddItem(Value item)
    {
        if (_json is null && !_columns.Accepts(item))
        {
            _json =
                fallback is not null && _first is not null ? fallback() : throw Placed(ColumnSet.Refusal(item), _count);
            _first.ForEach(_json.AddItem);
        }

        _count++;
        if (_json is not null)
        {
            _json.AddItem(item);
        }
        else if (_first is null)
        {
            Spool(item, _count - 1);
        }
        else
        {
            _first.Add(Detaching.Keep(item));
            if (_first.Count == ColumnSurvey.Rows || (_firstWeight += item.JsonSize) > 1 << 22)
                SpoolFirst();
        }
    }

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

        SpoolFirst();
        if (_columns is { HasKeys: true, Count: 0 })
            throw Unfit.Error("CSV", "records that have no keys", "use --to json");
        if (stream is Text.EncodedStream file)
            file.IsTable = true;
        var output = new ByteOutput(1 << 16, stream.Write);
        var names = options.NoHeader ? [] : _columns.Names;
        for (var i = 0; i < names.Length; i++)
        {
            cells.Write(output, names[i], names[i].Length == 0 ? Quoting.Always : Quoting.Careful);
            output.Write(i + 1 < names.Length ? cells.Delimiter : '\n');
        }

        spool.CopyTo(output, _columns.Count, cells.Delimiter);
        output.Flush();
        stream.Flush();
    }

    public override void Abandon()
    {
        _spool.Dispose();
        _json?.Abandon();
    }

    private static ReshapeException Placed(ReshapeException error, long index)
    {
        error.Under(index);
        return error;
    }

    // The rows that decide a column's type for a reader also decide whether its text needs quotes to stay text.
    private void SpoolFirst()
    {
        if (_first is not { } first)
            return;
        var kinds = new List<CellKind>();
        foreach (var item in first)
        {
            var row = _columns.Spread(item);
            kinds.AddRange(Enumerable.Repeat(CellKind.Empty, Math.Max(0, row.Length - kinds.Count)));
            for (var i = 0; i < row.Length; i++)
                kinds[i] |=
                    row[i].IsString && !kinds[i].HasFlag(CellKind.Text)
                        ? CellKinds.Of(System.Text.Encoding.UTF8.GetBytes(row[i].AsString()))
                        : CellKind.Empty;
        }

        _quoting =
        [
            .. kinds.Select(kind =>
                !options.Strings
                && (kind == CellKind.Boolean || (kind != CellKind.Empty && (kind & ~CellKind.Numbers) == 0))
                    ? Quoting.Text
                : kinds.Count == 1 ? Quoting.Careful
                : Quoting.Needed
            ),
        ];
        _first = null;
        for (var i = 0; i < first.Count; i++)
            Spool(first[i], i);
    }

    private void Spool(Value item, long index)
    {
        var row = _columns.Spread(item);
        var isBlank = true;
        foreach (var cell in row)
            isBlank = isBlank && (cell.IsNullOrMissing || (cell.IsString && !cell.IsTruthy));
        _row.Clear();
        // A reader skips a row of bare delimiters.
        _row.Write(isBlank ? "\"\""u8 : default);
        try
        {
            for (var i = 0; i < row.Length; i++)
            {
                if (i > 0)
                    _row.Write(cells.Delimiter);
                cells.Write(_row, row[i], i < _quoting.Length ? _quoting[i] : Quoting.Needed);
            }
        }
        catch (ReshapeException error) when (error.Under(index).PassOn())
        {
            throw;
        }

        _spool.Add(_row.Written, Math.Max(1, row.Length));
    }
}
