using System.Text;
using Reshape.Formats.Editing;
using Reshape.Formats.Text;
using Reshape.Values;
using Reshape.Values.Json;

namespace Reshape.Formats.Csv;

/// <summary>
/// Edits the text of a table. The titles, the empty rows, each line's end and every untouched cell stay as they are.
/// </summary>
internal sealed class CsvEditor(
    CsvInput input,
    CsvScanner scanner,
    List<(int Start, int End, long Line)> rows,
    Value before,
    ColumnSet columns
)
{
    private readonly byte[] _bytes = scanner.Buffer.Bytes;
    private readonly int _end = scanner.Buffer.End;
    private readonly ByteOutput _output = new(scanner.Buffer.Length + 256);
    private readonly CsvCellWriter _cells = new(input.Delimiter, ((CsvFormat)input.Format).Options.RawCells);
    private readonly bool _hasDecimalCommas = input.HasDecimalCommas;
    private byte[] _newLine = [];
    private int[] _oldColumns = [];
    private bool _keepsColumns;

    /// <summary>How many lines stand above the header, or above the first row.</summary>
    public int LinesAbove { get; private set; }

    public ScanBuffer Rewrite(Value after)
    {
        var header = input.HeaderCells;
        var start =
            header is [var first, ..] ? first.Start
            : rows is [var row, ..] ? row.Start
            : _end;
        var sources = Alignment.Of(before.Container.Items, after.Container.Items);
        var firstEnd =
            header is [.., var last] ? last.End
            : rows is [var top, ..] ? top.End
            : _end;
        var above = new SourceText(Encoding.UTF8.GetString(Text(ScanBuffer.Start, start)));
        _newLine = firstEnd < _end ? _bytes[firstEnd..NextLine(firstEnd)] : Encoding.ASCII.GetBytes(above.NewLine);
        LinesAbove = above.LineOf(above.Length) - 1;
        MatchColumns(after, sources);
        _output.Write(Text(ScanBuffer.Start, start));
        if (header.Length > 0 || columns.HasKeys)
        {
            string[] oldNames = [.. input.Columns.Select(column => column.Name)],
                names = after.Count == 0 ? oldNames : columns.Names;
            // A name that was made up for a blank or repeated header is made up again only while the columns before it
            // stay as they are.
            var written = names.AsSpan().StartsWith(oldNames)
                ? oldNames.Select(name => (Value)name)
                : header.Take(oldNames.Length).Select(cell => CellValues.Text(_bytes, cell, isRaw: false));
            WriteRow([.. names.Select(name => (Value)name)], header, [.. written], Quoting.Careful);
            EndLine(firstEnd);
        }

        for (var i = 0; i < sources.Length; i++)
        {
            // Empty rows go with the row below them.
            if (sources[i] is >= 0 and var source && (source > 0 || header.Length > 0))
                _output.Write(Text(NextLine(source > 0 ? rows[source - 1].End : firstEnd), rows[source].Start));
            WriteRecord(after[i], sources[i]);
            EndLine(sources[i] < 0 ? _end : rows[sources[i]].End);
        }

        var lastEnd = rows is [.., var bottom] ? bottom.End : firstEnd;
        _output.Write(Text(NextLine(lastEnd), _end));
        return ScanBuffer.Of(lastEnd == _end && start < _end ? _output.Written.TrimEnd("\r\n"u8) : _output.Written);
    }

    private ReadOnlySpan<byte> Text(int start, int end) => _bytes.AsSpan(start, end - start);

    private int NextLine(int lineEnd) => Math.Min(_end, lineEnd + (Text(lineEnd, _end).StartsWith("\r\n"u8) ? 2 : 1));

    private void EndLine(int oldEnd) => _output.Write(oldEnd < _end ? Text(oldEnd, NextLine(oldEnd)) : _newLine);

    private void MatchColumns(Value after, int[] sources)
    {
        var slots = input.Columns.Select((column, slot) => KeyValuePair.Create(column.Name, slot)).ToDictionary();
        var sample = Array.FindIndex(sources, source => source >= 0);
        var renamed =
            sample < 0 || !columns.HasKeys
                ? []
                : after[sample].Keys.Zip(MemberPlan.OldKeys(before[sources[sample]], after[sample])).ToDictionary();
        _oldColumns = columns.HasKeys
            ? [.. columns.Names.Select(name => slots.GetValueOrDefault(renamed.GetValueOrDefault(name) ?? name, -1))]
            : [.. slots.Values];
        _keepsColumns = _oldColumns.SequenceEqual(slots.Values);
    }

    private void WriteRecord(Value record, int source)
    {
        if (source >= 0 && _keepsColumns && record.IsSameAs(before[source]))
        {
            _output.Write(Text(rows[source].Start, rows[source].End));
            return;
        }

        if (source >= 0)
        {
            scanner.Next = (rows[source].Start, rows[source].Line);
            scanner.ReadRow();
        }

        var start = _output.Written.Length;
        WriteRow(
            columns.Spread(record),
            source < 0 ? default : scanner.Cells,
            source < 0 ? default : before[source].Items,
            Quoting.Needed
        );
        // A reader skips a row of bare delimiters.
        if (!_output.Written[start..].ContainsAnyExcept((byte)input.Delimiter, (byte)' '))
            _output.Write("\"\""u8);
    }

    private void WriteRow(
        ReadOnlySpan<Value> values,
        ReadOnlySpan<Cell> oldCells,
        ReadOnlySpan<Value> oldValues,
        Quoting usual
    )
    {
        for (var i = 0; i < values.Length; i++)
        {
            if (i > 0)
                _output.Write(input.Delimiter);
            var old = i < _oldColumns.Length ? _oldColumns[i] : i;
            var hasOld = old >= 0 && old < oldCells.Length && old < oldValues.Length;
            _cells.HasDecimalCommas =
                _hasDecimalCommas
                && !(old >= 0 && old < input.Columns.Count && input.Columns[old].Type == ColumnType.Number);
            if (hasOld && oldValues[old].IsSameAs(values[i]))
                _output.Write(Text(oldCells[old].Start, oldCells[old].End));
            else
                _cells.Write(
                    _output,
                    values[i],
                    input.QuotesAll ? Quoting.Always
                        : hasOld && oldCells[old].IsQuoted && usual == Quoting.Needed ? Quoting.Text
                        : usual
                );
        }

        // The delimiters that end each line stay too.
        if (columns.HasKeys || usual == Quoting.Careful)
            _output.Write(
                oldCells.Length > oldValues.Length && !oldValues.IsEmpty
                    ? Text(oldCells[oldValues.Length - 1].End, oldCells[^1].End)
                    : default
            );
    }
}
