using Reshape.Streaming;

namespace Reshape.Cli;

/// <summary>Records in aligned columns, for people.</summary>
internal sealed class TableFormat() : DataFormat("table")
{
    public static DataFormat Table { get; } = new TableFormat();

    internal override Input Open(Stream stream, string? fileName, RunOptions options) =>
        throw new UsageException("a table cannot be read");

    internal override ResultWriter CreateWriter(Stream stream, RunOptions options, Input? input)
    {
        int? width = stream is StandardStream { IsTerminal: true } terminal ? terminal.Width : null;
        return new GridWriter(stream, Printable.Escape, grid => new TableLayout(grid, width, options.Color).Lines());
    }
}
