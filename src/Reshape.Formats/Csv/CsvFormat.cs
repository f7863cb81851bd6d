using Reshape.Formats.Documents;
using Reshape.Formats.Text;
using Reshape.Streaming;
using Reshape.Values;

namespace Reshape.Formats.Csv;

/// <summary>CSV or TSV: records, one to a row.</summary>
internal sealed class CsvFormat(string name, char usualDelimiter, CsvOptions options) : DataFormat(name)
{
    public static CsvFormat Csv { get; } = new("csv", ',', new());

    public static CsvFormat Tsv { get; } = new("tsv", '\t', new());

    public char UsualDelimiter => usualDelimiter;

    public CsvOptions Options => options;

    /// <summary>Whether numbers are written with a decimal comma, where no input says.</summary>
    public bool HasDecimalCommas { get; init; }

    public CsvFormat With(CsvOptions other) => new(Name, usualDelimiter, other);

    /// <summary>
    /// This format with the delimiter that an input turned out to have, if that is a table of the same kind.
    /// </summary>
    public CsvFormat Like(Input? input) =>
        input is CsvInput table && table.Format.Name == Name
            ? With(options with { Delimiter = table.Delimiter })
            : this;

    internal override Input Open(Stream stream, string? fileName, RunOptions run)
    {
        var buffer = new ScanBuffer(1 << 16, BufferUse.Reused);
        var scanner = new CsvScanner(buffer, DecodedStream.Over(stream, fileName, run));
        return new CsvInput(this, scanner, fileName, new Warnings(fileName, run.OnWarning))
        {
            ChunkBytes = run.ChunkBytes,
        };
    }

    internal override ResultWriter CreateWriter(Stream stream, RunOptions run, Input? input)
    {
        if (JsonFallback.IsAskedFor(run))
            return JsonFallback.Writer(stream, run);

        var delimiter = options.Delimiter ?? usualDelimiter;
        var hasDecimalCommas = HasDecimalCommas;
        var outputOptions = options;
        // Output that has the input's format or delimiter follows its style, and has a header unless its rows are
        // arrays.
        if (input is CsvInput table && (run.To is null || options.Delimiter == table.Delimiter))
        {
            delimiter = table.Delimiter;
            hasDecimalCommas = table.HasDecimalCommas;
            outputOptions = options with { NoHeader = false };
        }

        var cells = new CsvCellWriter(delimiter, options.RawCells) { HasDecimalCommas = hasDecimalCommas };
        Func<ResultWriter>? fallback = run.To is null ? () => JsonFallback.Writer(stream, run) : null;
        return new CsvWriter(stream, cells, outputOptions, fallback)
        {
            Source = input as CsvInput,
            OnWarning = run.OnWarning,
        };
    }
}
