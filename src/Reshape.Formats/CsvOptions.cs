namespace Reshape;

/// <summary>How to read and write a table, where what is detected is not what you want.</summary>
public sealed record CsvOptions
{
    /// <summary>
    /// The ASCII character between cells. If null, reading detects it, and writing uses a comma for CSV and a tab for
    /// TSV.
    /// </summary>
    public char? Delimiter
    {
        get;
        init
        {
            if (value is { } delimiter && !IsDelimiter(delimiter))
                throw new ArgumentOutOfRangeException(
                    nameof(value),
                    value,
                    "A delimiter is an ASCII character other than a quote or a line end."
                );
            field = value;
        }
    }

    /// <summary>Whether there is no row of names. Each row is then read as an array.</summary>
    public bool NoHeader { get; init; }

    /// <summary>How many lines stand above the table. If null, title rows are detected.</summary>
    public int? SkipRows
    {
        get;
        init
        {
            if (value < 0)
                throw new ArgumentOutOfRangeException(nameof(value), value, "The number of rows cannot be negative.");
            field = value;
        }
    }

    /// <summary>Whether every cell is read as a string.</summary>
    public bool Strings { get; init; }

    /// <summary>
    /// Whether cells are taken as they are: no apostrophe is put before a formula or taken from one, and spaces around
    /// a cell are kept.
    /// </summary>
    public bool RawCells { get; init; }

    /// <summary>
    /// Whether a JSON Schema will give each cell its type. Booleans then keep their spelling, and a column of mixed
    /// cells needs no warning.
    /// </summary>
    internal bool IsTypedBySchema { get; init; }

    internal static bool IsDelimiter(char c) => char.IsAscii(c) && c is not ('"' or '\r' or '\n' or '\0');
}
