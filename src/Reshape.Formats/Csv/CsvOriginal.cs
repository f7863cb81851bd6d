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
    private readonly List<(int Start, int End, long Line)> _rows = [];

    public CsvOriginal(CsvFormat format, ScanBuffer text, Warnings warnings)
    {
        (_format, _scanner) = (format, new(text, null));
        Input = new(format, _scanner, null, warnings);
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
        value =
            value.IsObject ? [value]
            : value.IsArray ? value
            : throw Unfit.Root("CSV", "an array of records", value);
        if (Equality.AreIdentical(Value, value))
            return Encoding.UTF8.GetString(_scanner.Buffer.Text);
        var columns = new ColumnSet();
        Unfit.ForEach(value, (_, item) => columns.Spread(columns.Accepts(item) ? item : throw ColumnSet.Refusal(item)));
        if (value.Count > 0 && columns.HasKeys == _format.Options.NoHeader)
            throw Editor.Refusal($"the table would {(columns.HasKeys ? "gain" : "lose")} its header");
        var editor = new CsvEditor(Input, _scanner, _rows, Value, columns);
        var text = editor.Rewrite(value);
        Check(text, value, columns, editor.LinesAbove);
        return Encoding.UTF8.GetString(text.Text);
    }

    // A cell has no type of its own, so that the texts are compared.
    private static bool Says(Value read, Value wanted) =>
        read.AsString() is var text
        && (wanted.IsNullOrMissing ? "" : Strings.TextOf(wanted)) is var expected
        && (
            text == expected
            || (!wanted.IsString && text.Replace(',', '.').Equals(expected, StringComparison.OrdinalIgnoreCase))
        );

    private void Check(ScanBuffer text, Value value, ColumnSet columns, int linesAbove)
    {
        try
        {
            var format = _format.With(
                _format.Options with
                {
                    Delimiter = Input.Delimiter,
                    SkipRows = linesAbove,
                    Strings = true,
                }
            );
            var back = new CsvInput(format, new(text, null), null, Warnings.Silent);
            var isSame = !columns.HasKeys || back.Columns.Select(column => column.Name).SequenceEqual(columns.Names);
            foreach (var item in value)
            {
                var read = back.ReadRecord();
                var cells = columns.Spread(item);
                isSame &= read.Count == cells.Length;
                for (var i = 0; isSame && i < cells.Length; i++)
                    isSame = Says(read.Items[i], cells[i]);
            }

            if (!isSame || !back.ReadRecord().IsMissing)
                throw Editor.Refusal(Mismatch);
        }
        catch (ReshapeInputException)
        {
            throw Editor.Refusal(Mismatch);
        }
    }
}
