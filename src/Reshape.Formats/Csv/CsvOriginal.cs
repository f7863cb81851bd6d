using System.Text;
using Reshape.Formats.Documents;
using Reshape.Formats.Editing;
using Reshape.Formats.Text;
using Reshape.Values;

namespace Reshape.Formats.Csv;

/// <summary>A whole table, ready to be edited.</summary>
internal sealed class CsvOriginal : Original
{
    private readonly CsvFormat _format;
    private readonly CsvScanner _scanner;
    private readonly Warnings _warnings;
    private readonly List<(int Start, int End, long Line)> _rows = [];

    public CsvOriginal(CsvFormat format, ScanBuffer text, Warnings warnings)
    {
        _format = format;
        _warnings = warnings;
        _scanner = new CsvScanner(text, source: null);
        Input = new CsvInput(format, _scanner, fileName: null, warnings);
        var records = new ArrayBuilder();
        while (Input.ReadRecord() is { IsMissing: false } record)
        {
            records.Add(record);
            _rows.Add((_scanner.Cells[0].Start, _scanner.Cells[^1].End, _scanner.Line));
        }

        Value = records.BuildList();
    }

    public override Value Value { get; }

    public override bool HasRecords => true;

    public CsvInput Input { get; }

    public override long? LineOf(int record) => _rows[record].Line;

    public override string Rewrite(Value value)
    {
        if (value.IsObject)
            value = [value];
        if (!value.IsArray)
            throw FormatErrors.Root("CSV", "an array of records", value);
        if (Equality.AreIdentical(Value, value))
            return Encoding.UTF8.GetString(_scanner.Buffer.Text);
        var columns = ColumnsOf(value);
        if (value.Count > 0 && columns.HasKeys == _format.Options.NoHeader)
            throw Editor.Refusal($"the table would {(columns.HasKeys ? "gain" : "lose")} its header");
        var editor = new CsvEditor(Input, _scanner, _rows, Value, columns);
        var text = editor.Rewrite(value);
        if (!ReadsBackAs(text, value, columns, editor.LinesAbove))
            throw Editor.Refusal(Mismatch);
        if (editor.GuardsWritten > 0)
            _warnings.Add(Formulas.Notice(editor.GuardsWritten));
        return Encoding.UTF8.GetString(text.Text);
    }

    private ColumnSet ColumnsOf(Value records)
    {
        var columns = new ColumnSet();
        if (Value.Count == 0)
            columns.StartWith(Input.Columns, records[0]);
        FormatErrors.ForEachChild(records, (_, record) =>
        {
            if (!columns.Accepts(record))
                throw ColumnSet.Refusal(record);
            columns.Spread(record);
        });
        return columns;
    }

    /// <summary>Reads the edited text again, and says whether it holds the records that were asked for.</summary>
    private bool ReadsBackAs(ScanBuffer text, Value records, ColumnSet columns, int linesAbove)
    {
        var options = _format.Options with { Delimiter = Input.Delimiter, SkipRows = linesAbove, Strings = true };
        try
        {
            var scanner = new CsvScanner(text, source: null);
            var edited = new CsvInput(_format.With(options), scanner, fileName: null, Warnings.Silent);
            var names = Header.Distinct(Input.Header?.Restore(columns.Names) ?? columns.Names);
            var hasEmptyKey = columns.Names.Contains("");
            if (hasEmptyKey || (columns.HasKeys && !edited.Columns.Select(column => column.Name).SequenceEqual(names)))
                return false;
            foreach (var record in records)
            {
                var read = edited.ReadRecord();
                var wanted = columns.Spread(record);
                if (read.Count != wanted.Length)
                    return false;
                for (var i = 0; i < wanted.Length; i++)
                {
                    if (!Spells(read.Items[i].AsString(), wanted[i]))
                        return false;
                }
            }

            return edited.ReadRecord().IsMissing;
        }
        catch (ReshapeInputException)
        {
            return false;
        }
    }

    // A cell has no type of its own, so texts are compared. 1,5 also spells 1.5, and TRUE spells true.
    private static bool Spells(string cell, Value wanted)
    {
        var expected = wanted.IsNullOrMissing ? "" : Strings.TextOf(wanted);
        if (cell == expected)
            return true;
        return !wanted.IsString && cell.Replace(',', '.').Equals(expected, StringComparison.OrdinalIgnoreCase);
    }
}
