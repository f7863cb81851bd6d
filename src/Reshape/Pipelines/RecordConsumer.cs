namespace Reshape.Pipelines;

/// <summary>Takes the records of an input, in order.</summary>
internal abstract class RecordConsumer
{
    /// <summary>Whether a caller's code sees the records, so that they must not point into a buffer that is filled again.</summary>
    public virtual bool NeedsOwnCopies => false;

    /// <summary>Takes a record, and says whether more are wanted. The record is good only during the call, unless it goes through <see cref="Values.Detaching.Keep"/>.</summary>
    public abstract bool Add(Value record);

    /// <summary>Says that the reader is about to wait for input, so that results so far should go out.</summary>
    public virtual void Flush()
    {
    }
}
