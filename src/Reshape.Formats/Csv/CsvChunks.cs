using Reshape.Streaming;
using Reshape.Values;

namespace Reshape.Formats.Csv;

/// <summary>Lets several threads read the rows of a table.</summary>
internal sealed class CsvChunks(CsvScanner scanner, RowReader rows) : IChunkedText
{
    private const int MostLinesInCell = 100;

    public ScanBuffer Buffer => scanner.Buffer;

    // The text comes through a decoder, which does not say.
    public bool MayBlock => true;

    public int ReadInto(ScanBuffer buffer) => scanner.ReadInto(buffer);

    /// <summary>A line end is taken to end a row if an even number of quotes comes before it.</summary>
    public int Cut(ReadOnlySpan<byte> text)
    {
        var lastLine = text.LastIndexOf((byte)'\n') + 1;
        var quotes = ByteCounts.Of(text[..lastLine], (byte)'"');
        var cut = lastLine;
        for (var lines = 0; quotes % 2 != 0; lines++)
        {
            // A lone quote, as in 5" nail, spoils the count for all that follows it.
            if (lines == MostLinesInCell)
                return lastLine;
            var previous = text[..(cut - 1)].LastIndexOf((byte)'\n') + 1;
            quotes -= text[previous..cut].Count((byte)'"');
            cut = previous;
        }
        return cut;
    }

    public ChunkReader CreateReader(ScanBuffer buffer) => new Reader(scanner, rows, buffer);

    /// <summary>A record's position is the number of lines before it in its chunk.</summary>
    private sealed class Reader : ChunkReader
    {
        private readonly CsvScanner _whole;
        private readonly RowReader _wholeRows;
        private readonly CsvScanner _scanner;
        private readonly RowReader _rows;
        private readonly RecordBlock _block = new();

        public Reader(CsvScanner whole, RowReader wholeRows, ScanBuffer buffer)
        {
            _whole = whole;
            _wholeRows = wholeRows;
            _scanner = new CsvScanner(buffer, source: null) { Delimiter = whole.Delimiter, Trims = whole.Trims };
            _rows = wholeRows.For(_scanner);
        }

        public override bool Read(Batch batch)
        {
            _scanner.Next = (ScanBuffer.Start, 1);
            _scanner.StrayQuoteLine = 0;
            _rows.GuardsRead = 0;
            while (true)
            {
                var count = batch.TakesBlocks ? _rows.ReadBlock(_block) : 0;
                if (count > 0)
                    batch.Add(_block, count);
                if (count == RecordBlock.Capacity)
                    continue;

                // A block has stopped at a row that is not ordinary, so there is no point in trying that way again.
                var record = count > 0 ? _rows.Read() : _rows.ReadFast();
                if (record.IsMissing)
                    return true;
                batch.Add(record, (int)_scanner.Line - 1);
            }
        }

        public override long LineAt(int position) => _whole.Next.Line + position;

        public override void Pass()
        {
            _whole.Next = (_whole.Next.Position, _whole.Next.Line + _scanner.Next.Line - 1);
            _wholeRows.GuardsRead += _rows.GuardsRead;
        }
    }
}
