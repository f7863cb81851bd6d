using Reshape.Values;
using Reshape.Values.Json;

namespace Reshape.Streaming;

/// <summary>Lets several threads read the records of JSON Lines, or the items of one array.</summary>
internal sealed class JsonChunks(JsonSource source, RecordBoundary boundary, bool inArray) : IChunkedText
{
    public ScanBuffer Buffer => source.Buffer;

    public bool MayBlock => source.MayBlock;

    public int ReadInto(ScanBuffer buffer) => source.ReadInto(buffer);

    public int Cut(ReadOnlySpan<byte> text) => boundary.Cut(text);

    public ChunkReader CreateReader(ScanBuffer buffer) => new Reader(source, buffer, inArray);

    private sealed class Reader(JsonSource source, ScanBuffer buffer, bool inArray) : ChunkReader
    {
        private readonly RecordCursor _cursor = new(buffer, source.IsStrict, inArray);
        private readonly ParsedBlock _block = new();

        // Where the chunk's text ends, counted from its own start.
        private TextPosition _end;

        public override bool Read(Batch batch)
        {
            _cursor.Rewind();
            var keepsRecords = batch.KeepsRecords;
            while (true)
            {
                var advance = _cursor.Next(Ending.Separator, out var record);
                if (advance != Advance.Record)
                {
                    _end = TextPosition.EndOf(buffer.Text);
                    return advance == Advance.NeedMore && _cursor.IsAtCleanEnd;
                }
                batch.Add(record, _cursor.RecordStart);
                if (!keepsRecords)
                    _cursor.Scanner.Reset();
                if (batch.TakesBlocks)
                    ReadBlocks(batch, keepsRecords);
            }
        }

        public override long LineAt(int position) => source.LineAt(buffer, position);

        public override void Pass() => source.Origin = source.Origin.Then(_end);

        private void ReadBlocks(Batch batch, bool keepsRecords)
        {
            int count;
            do
            {
                count = _cursor.NextBlock(_block);
                if (count > 0)
                    batch.Add(_block, count);
                if (!keepsRecords)
                    _cursor.Scanner.Reset();
            } while (count == RecordBlock.Capacity);
        }
    }
}
