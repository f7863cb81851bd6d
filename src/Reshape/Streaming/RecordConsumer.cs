namespace Reshape.Streaming;

/// <summary>Takes the records of an input, in order.</summary>
internal abstract class RecordConsumer
{
    /// <summary>
    /// How many threads may work on batches at once. A reader is free to ignore it. It can drop to 1 during a run.
    /// </summary>
    public virtual int Threads => 1;

    /// <summary>
    /// Takes a record, and says whether more are wanted. The record is good only during the call, unless it goes
    /// through <see cref="Values.BufferSafety.Keep"/>.
    /// </summary>
    public abstract bool Add(Value record);

    /// <summary>Makes a batch, which can be used again after each commit.</summary>
    public virtual Batch CreateBatch() => throw new InvalidOperationException("This consumer takes one thread.");

    /// <summary>Says that the reader is about to wait for input, so that results so far should go out.</summary>
    public virtual void Flush() { }
}
