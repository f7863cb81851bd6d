using Reshape.Formats.Csv;
using Reshape.Streaming;

namespace Reshape.Cli;

/// <summary>
/// The first line of a partition's state: the version, the program's fingerprint, and how the records were stored,
/// which is how the answer is written unless the options say otherwise.
/// </summary>
internal sealed class StateHeader(Value line)
{
    /// <summary>The type of a column that has no filled cell. It is read as text.</summary>
    public const string Empty = "empty text";

    public const string Text = "text";

    public Value Line => line;

    public Value Version => line["reshape"];

    public Value Program => line["program"];

    /// <summary>For a table that has rows, the type that each column was given.</summary>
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
            return new CsvFormat(
                table.Name,
                delimiter,
                new() { Strings = line["strings"].IsTruthy, RawCells = line["rawCells"].IsTruthy }
            )
            {
                HasDecimalCommas = line["decimalCommas"].IsTruthy,
            };
        }
    }

    /// <summary>
    /// Whether it says more of the format than another. An empty partition of JSON looks like JSON Lines.
    /// </summary>
    public bool Refines(StateHeader other) =>
        (other.Format == DataFormat.JsonLines && Format == DataFormat.Json) || line["decimalCommas"].IsTruthy;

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
            var options = ((CsvFormat)table.Format).Options;
            fields.Add(("delimiter", $"{table.Delimiter}"));
            fields.Add(("decimalCommas", table.HasDecimalCommas));
            fields.Add(("strings", options.Strings));
            fields.Add(("rawCells", options.RawCells));
            if (table.Columns.Any(column => column.FilledCount > 0))
                fields.Add(
                    (
                        "columns",
                        Value.Object([.. table.Columns.Select(column => (column.Name, (Value)NameOf(column.Type)))])
                    )
                );
        }

        return new(Value.Object([.. fields]));
    }

    private static string NameOf(ColumnType type) =>
        type switch
        {
            ColumnType.Text => Text,
            ColumnType.Unknown => Empty,
            ColumnType.Boolean => "booleans",
            _ => "numbers",
        };
}
