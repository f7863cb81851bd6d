using Reshape.Formats;
using Reshape.Formats.Csv;
using Reshape.Streaming;

namespace Reshape.Cli;

/// <summary>
/// The first line of a partition's state: the version, the program's fingerprint, and how the records were stored,
/// which is how the answer is written unless the options say otherwise.
/// </summary>
internal sealed class StateHeader(Value line)
{
    public Value Line => line;

    public Value Version => line["reshape"];

    public Value Program => line["program"];

    /// <summary>For a table, the type that each column was given.</summary>
    public Value Columns => line["columns"];

    public DataFormat Format
    {
        get
        {
            var name = FormatNames.Readable.FirstOrDefault(name => line["format"] == name);
            var format = FormatNames.Named(name) ?? DataFormat.JsonLines;
            if (
                format is not CsvFormat table
                || line["delimiter"] is not { IsString: true } text
                || text.AsString() is not [var delimiter]
            )
                return format;
            return new CsvFormat(table.Name, delimiter, new CsvOptions())
            {
                HasDecimalCommas = line["decimalCommas"].IsTruthy,
            };
        }
    }

    public static StateHeader Of(string fingerprint, Input input)
    {
        List<(string, Value)> fields =
        [
            ("reshape", Help.Version),
            ("program", fingerprint),
            ("format", input.Format.Name),
        ];
        if (input is CsvInput table)
        {
            var known = table
                .Columns.Where(column => column.Type != ColumnType.Unknown)
                .DistinctBy(column => column.Name);
            fields.Add(("delimiter", $"{table.Delimiter}"));
            fields.Add(("decimalCommas", table.HasDecimalCommas));
            fields.Add(
                ("columns", Value.Object([.. known.Select(column => (column.Name, (Value)NameOf(column.Type)))]))
            );
        }

        return new(Value.Object([.. fields]));
    }

    private static string NameOf(ColumnType type) =>
        type switch
        {
            ColumnType.Text => "text",
            ColumnType.Boolean => "booleans",
            _ => "numbers",
        };
}
