using Reshape.Values;
using Reshape.Values.Json;

namespace Reshape.Streaming;

/// <summary>A run of whole records that one thread scans and works on. Its buffers are used again and again.</summary>
internal sealed class Chunk(int capacity, RecordConsumer consumer, bool strict, bool inArray)
{
    public ScanBuffer Buffer { get; } = new(capacity, BufferUse.Reused);

    public Batch Batch { get; private set; } = consumer.CreateBatch();

    /// <summary>Where its text ends, counted from its own start.</summary>
    public TextPosition Extent { get; private set; }

    public bool IsDone { get; set; }

    /// <summary>
    /// Whether every record was whole and nothing failed. If not, one thread must go over it again, to find the same
    /// first error as ever.
    /// </summary>
    public bool IsClean { get; private set; }

    public void Work()
    {
        var cursor = new RecordCursor(Buffer, strict, inArray) { IsAfterRecord = true };
        if (!Batch.IsWorthReusing)
            Batch = consumer.CreateBatch();
        var keepsRecords = Batch.KeepsRecords;
        try
        {
            Batch.Begin();
            Advance advance;
            while ((advance = cursor.Next(Ending.Separator, out var record)) == Advance.Record)
            {
                Batch.Add(record, cursor.RecordStart);
                if (!keepsRecords)
                    cursor.Scanner.Reset();
            }
            Extent = TextPosition.EndOf(Buffer.Text);
            var endsCleanly = advance == Advance.NeedMore && cursor.IsAtCleanEnd;

            // A consumer that has met a caller's code no longer wants work from several threads.
            IsClean = endsCleanly && consumer.Threads > 1;
        }
        catch (Exception)
        {
            // One thread will meet the same error again, and report it with its place.
            IsClean = false;
        }
    }
}
