using System.Runtime.CompilerServices;
using Reshape.Values;
using Reshape.Values.Json;

namespace Reshape.Formats.Csv;

/// <summary>
/// Writes records as rows, once each column's quoting has been decided. Each thread has one of its own.
/// </summary>
internal sealed class RowWriter(ColumnSet columns, CsvCellWriter cells, Quoting[] quoting)
{
    private Value[] _row = [];

    public ColumnSet Columns => columns;

    public CsvCellWriter Cells => cells;

    public RowWriter Copy() => new(columns.Copy(), cells.Copy(), quoting);

    /// <summary>Writes an accepted record with its line end, and gives its number of cells.</summary>
    public int Write(ByteOutput output, Value record) => Write(output, columns.Spread(record));

    /// <summary>Writes a row of a block, if it needs no spreading, and says whether it did.</summary>
    public bool TryWrite(ByteOutput output, RecordBlock block, int row)
    {
        if (!columns.HasInOrder(block.Layout))
            return false;
        var blockColumns = block.Columns;
        if (_row.Length != blockColumns.Length)
            _row = new Value[blockColumns.Length];

        var values = _row;
        for (var i = 0; i < values.Length; i++)
        {
            var cell = blockColumns[i][row];
            if (cell.IsContainer)
                return false;
            cell.StoreIn(ref values[i]);
        }

        Write(output, values.AsSpan());
        return true;
    }

    private int Write(ByteOutput output, ReadOnlySpan<Value> row)
    {
        // A reader would skip a row of nothing but delimiters.
        if (IsBlank(row))
            output.Write("\"\""u8);
        for (var i = 0; i < row.Length; i++)
        {
            if (i > 0)
                output.Write(cells.Delimiter);
            cells.Write(output, row[i], i < quoting.Length ? quoting[i] : Quoting.Needed);
        }
        output.Write('\n');
        return Math.Max(1, row.Length);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsBlank(ReadOnlySpan<Value> row)
    {
        if (row is [var first, ..] && (first.IsInteger || (first.Form == Form.PlainText && first.ByteCount > 0)))
            return false;
        foreach (var cell in row)
        {
            var isEmptyString = cell.IsString && !cell.IsTruthy;
            if (!cell.IsNullOrMissing && !isEmptyString)
                return false;
        }
        return true;
    }
}
