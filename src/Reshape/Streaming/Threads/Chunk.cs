using Reshape.Values;

namespace Reshape.Streaming;

/// <summary>A run of whole records that one thread scans and works on. Its buffers are used again and again.</summary>
internal sealed class Chunk
{
    private readonly RecordConsumer _consumer;
    private bool _wasRead;

    public Chunk(int capacity, IChunkedText text, RecordConsumer consumer)
    {
        _consumer = consumer;
        Size = capacity;
        Buffer = new ScanBuffer(capacity, BufferUse.Reused);
        Reader = text.CreateReader(Buffer);
        Batch = consumer.CreateBatch();
    }

    /// <summary>How much text it was made for.</summary>
    public int Size { get; }

    public ScanBuffer Buffer { get; }

    public ChunkReader Reader { get; }

    public Batch Batch { get; private set; }

    public bool IsDone { get; set; }

    /// <summary>
    /// Whether every record was whole, nothing failed, and the work is still wanted. If not, one thread must go over it
    /// again, which finds the same first error as ever.
    /// </summary>
    public bool IsClean => _wasRead && Batch.CanCommit;

    public void Work()
    {
        if (!Batch.CanCommit || !Batch.IsWorthReusing)
            Batch = _consumer.CreateBatch();
        try
        {
            Batch.Begin();
            _wasRead = Reader.Read(Batch);
        }
        catch (Exception)
        {
            // One thread will meet the same error again, and report it with its place.
            _wasRead = false;
        }
    }
}
