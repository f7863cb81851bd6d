namespace Reshape.Streaming;

/// <summary>Reads the records of one chunk of text at a time, on any thread.</summary>
internal abstract class ChunkReader
{
    /// <summary>Adds each record to a batch. Gives false, or throws, unless the chunk is all whole records.</summary>
    public abstract bool Read(Batch batch);

    /// <summary>The line of a record, by the position that it came with. All earlier chunks have been passed.</summary>
    public abstract long LineAt(int position);

    /// <summary>
    /// Moves the input's own counts, such as that of lines, past the chunk. Chunks are passed in order.
    /// </summary>
    public abstract void Pass();
}
