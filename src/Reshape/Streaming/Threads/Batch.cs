namespace Reshape.Streaming;

/// <summary>The part of a consumer's work on a run of records that any thread can do ahead of its turn.</summary>
internal abstract class Batch
{
    /// <summary>Whether the records must stay good until <see cref="Commit"/>.</summary>
    public virtual bool KeepsRecords => false;

    /// <summary>False once the consumer would rather share its work out in another way.</summary>
    public virtual bool IsWorthReusing => true;

    /// <summary>During <see cref="Commit"/>, the position that came with the record being handled.</summary>
    public int Position { get; protected set; }

    public abstract void Begin();

    public abstract void Add(Value record, int position);

    /// <summary>Does the rest of the work, once all earlier records are done. Says whether more are wanted.</summary>
    public abstract bool Commit();
}
