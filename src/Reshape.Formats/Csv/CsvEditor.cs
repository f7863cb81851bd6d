using System.Text;
using Reshape.Formats.Editing;
using Reshape.Formats.Text;
using Reshape.Values;
using Reshape.Values.Json;

namespace Reshape.Formats.Csv;

/// <summary>
/// Edits the text of a table. The titles, the empty rows, each line's end and every untouched cell stay as they are.
/// </summary>
/// <param name="input">The table as it was read.</param>
/// <param name="scanner">Its scanner, which still holds the whole text.</param>
/// <param name="rows">Where the row of each old record is, without its line end.</param>
/// <param name="before">The old records.</param>
/// <param name="columns">The columns of the new records.</param>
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

    // For each new column, the index of the old column that it comes from, or -1.
    private int[] _oldColumns = [];
    private bool _hasSameColumns;

    // For each new column, whether only quotes keep its text from being read as numbers or booleans.
    private bool[] _isTextByQuotes = [];

    /// <summary>How many lines stand above the header, or above the first row.</summary>
    public int LinesAbove { get; private set; }

    /// <summary>How many of the cells that were written anew got the formula guard.</summary>
    public long GuardsWritten => _cells.GuardsWritten;

    private bool IsRaw => ((CsvFormat)input.Format).Options.RawCells;

    /// <summary>The text of the table with other records.</summary>
    public ScanBuffer Rewrite(Value after)
    {
        var hasHeader = input.HeaderCells.Length > 0;
        var (firstStart, firstEnd) = FindFirstRow();
        // For each new record, the index of the old record that it comes from, or -1.
        var sources = Alignment.Of(before.Container.Items, after.Container.Items);
        var above = new SourceText(Encoding.UTF8.GetString(Text(ScanBuffer.Start, firstStart)));
        _newLine = firstEnd < _end ? _bytes[firstEnd..NextLine(firstEnd)] : Encoding.ASCII.GetBytes(above.NewLine);
        LinesAbove = above.LineOf(above.Length) - 1;
        MatchColumns(after, sources);
        _isTextByQuotes = [.. columns.KindsOfStrings(after).Select(IsTextByQuotes)];

        _output.Write(Text(ScanBuffer.Start, firstStart));
        if (hasHeader || columns.HasKeys)
        {
            WriteHeader(after);
            EndLine(firstEnd);
        }

        for (var i = 0; i < sources.Length; i++)
        {
            var source = sources[i];
            // Empty rows go with the row below them.
            if (source > 0)
                _output.Write(Text(NextLine(rows[source - 1].End), rows[source].Start));
            else if (source == 0 && hasHeader)
                _output.Write(Text(NextLine(firstEnd), rows[0].Start));
            WriteRecord(after[i], source);
            EndLine(source < 0 ? _end : rows[source].End);
        }

        var lastEnd = rows.Count > 0 ? rows[^1].End : firstEnd;
        _output.Write(Text(NextLine(lastEnd), _end));
        var lackedLastLineEnd = lastEnd == _end && firstStart < _end;
        return ScanBuffer.Of(lackedLastLineEnd ? _output.Written.TrimEnd("\r\n"u8) : _output.Written);
    }

    /// <summary>Where the header is, or else the first record, or else the end of the text.</summary>
    private (int Start, int End) FindFirstRow()
    {
        var header = input.HeaderCells;
        if (header.Length > 0)
            return (header[0].Start, header[^1].End);
        if (rows.Count > 0)
            return (rows[0].Start, rows[0].End);
        return (_end, _end);
    }

    private ReadOnlySpan<byte> Text(int start, int end) => _bytes.AsSpan(start, end - start);

    private int NextLine(int lineEnd) => Math.Min(_end, lineEnd + (Text(lineEnd, _end).StartsWith("\r\n"u8) ? 2 : 1));

    // A row keeps its own line end. One that had none gets the table's.
    private void EndLine(int oldEnd) => _output.Write(oldEnd < _end ? Text(oldEnd, NextLine(oldEnd)) : _newLine);

    private void MatchColumns(Value after, int[] sources)
    {
        var slots = input.Columns.Select((column, slot) => KeyValuePair.Create(column.Name, slot)).ToDictionary();
        if (columns.HasKeys)
        {
            var oldKeys = FindOldKeys(after, sources);
            var oldNames = columns.Names.Select(name => oldKeys.GetValueOrDefault(name) ?? name);
            _oldColumns = [.. oldNames.Select(name => slots.GetValueOrDefault(name, -1))];
        }
        else
        {
            _oldColumns = [.. slots.Values];
        }

        _hasSameColumns = _oldColumns.SequenceEqual(slots.Values);
    }

    /// <summary>What each key was called before the edit, going by the first record that is not new.</summary>
    private Dictionary<string, string?> FindOldKeys(Value after, int[] sources)
    {
        var sample = Array.FindIndex(sources, source => source >= 0);
        if (sample < 0)
            return [];
        var (record, old) = (after[sample], before[sources[sample]]);
        var oldKeys = Lineage.GuessOldKeys(old, record);

        // A column that has taken the name of another is still the one whose values it has, in every row.
        for (var slot = 0; slot < Math.Min(record.Count, old.Count); slot++)
        {
            var (key, oldKey) = (record.Keys[slot], old.Keys[slot]);
            var pairs = after.Zip(sources).Where(pair => pair.Second >= 0);
            if (oldKeys[slot] != oldKey && pairs.All(pair => pair.First[key].IsSameAs(before[pair.Second][oldKey])))
                oldKeys[slot] = oldKey;
        }

        return record.Keys.Zip(oldKeys).ToDictionary();
    }

    private bool IsTextByQuotes(CellKind kinds, int column)
    {
        // A column that had such cells goes on as it was, unless only its other cells kept it text.
        var old = OldColumnOf(column);
        var before = old >= 0 && old < input.Columns.Count ? input.Columns[old] : null;
        if (before is { TypedCount: > 0 } and not { HasUnquotedTyped: true, Type: ColumnType.Text })
            return !before.HasUnquotedTyped;
        return CellKinds.LookTyped(kinds) && !((CsvFormat)input.Format).Options.Strings;
    }

    private int OldColumnOf(int column) => column < _oldColumns.Length ? _oldColumns[column] : column;

    private void WriteHeader(Value after)
    {
        var header = input.HeaderCells;
        string[] oldNames = [.. input.Columns.Select(column => column.Name)];
        var names = after.Count == 0 ? oldNames : columns.Names;

        var written = input.Header?.Restore(names) ?? names;
        var oldValues = header.Take(oldNames.Length).Select(cell => CellValues.Text(_bytes, cell, IsRaw));
        WriteRow([.. written.Select(name => (Value)name)], header, [.. oldValues], isHeader: true);
    }

    private void WriteRecord(Value record, int source)
    {
        ReadOnlySpan<Cell> oldCells = [];
        ReadOnlySpan<Value> oldValues = [];
        if (source >= 0)
        {
            var row = rows[source];
            if (_hasSameColumns && record.IsSameAs(before[source]))
            {
                _output.Write(Text(row.Start, row.End));
                return;
            }

            // Only the places of rows were kept, so the row is scanned again for its cells.
            scanner.Next = (row.Start, row.Line);
            scanner.ReadRow();
            oldCells = scanner.Cells;
            oldValues = before[source].Items;
        }

        var start = _output.Written.Length;
        WriteRow(columns.Spread(record), oldCells, oldValues, isHeader: false);
        // A reader would skip a row of nothing but delimiters.
        if (!_output.Written[start..].ContainsAnyExcept((byte)input.Delimiter, (byte)' '))
            _output.Write("\"\""u8);
    }

    private void WriteRow(
        ReadOnlySpan<Value> values,
        ReadOnlySpan<Cell> oldCells,
        ReadOnlySpan<Value> oldValues,
        bool isHeader
    )
    {
        for (var i = 0; i < values.Length; i++)
        {
            if (i > 0)
                _output.Write(input.Delimiter);
            var old = OldColumnOf(i);
            var hasOld = old >= 0 && old < oldCells.Length && old < oldValues.Length;
            if (hasOld && oldValues[old].IsSameAs(values[i]))
            {
                _output.Write(Text(oldCells[old].Start, oldCells[old].End));
                continue;
            }

            _cells.HasDecimalCommas = _hasDecimalCommas && !HadDecimalPoints(old);
            var wasQuoted = hasOld && oldCells[old].IsQuoted;
            var needsQuotes = !isHeader && _isTextByQuotes[i] && CellKinds.LookTyped(CellKinds.OfString(values[i]));
            _cells.Write(_output, values[i], ChooseQuoting(isHeader, quotesText: wasQuoted || needsQuotes));
        }

        // Delimiters after the last column stay too.
        var hadTrailingDelimiters = oldCells.Length > oldValues.Length && !oldValues.IsEmpty;
        if (hadTrailingDelimiters && (isHeader || columns.HasKeys))
            _output.Write(Text(oldCells[oldValues.Length - 1].End, oldCells[^1].End));
    }

    private bool HadDecimalPoints(int oldColumn) =>
        oldColumn >= 0 && oldColumn < input.Columns.Count && input.Columns[oldColumn].Type == ColumnType.Number;

    private Quoting ChooseQuoting(bool isHeader, bool quotesText)
    {
        if (input.QuotesAll)
            return Quoting.Always;
        if (isHeader)
            return Quoting.Careful;
        return quotesText ? Quoting.Text : Quoting.Needed;
    }
}
