using Reshape.Values;

namespace Reshape.Streaming;

/// <summary>The part of a consumer's work on a run of records that any thread can do ahead of its turn.</summary>
internal abstract class Batch
{
    /// <summary>Whether the records must stay good until <see cref="Commit"/>.</summary>
    public virtual bool KeepsRecords => false;

    /// <summary>False once the consumer needs its work done in another way, so this batch is of no more use.</summary>
    public virtual bool CanCommit => true;

    /// <summary>
    /// False once the consumer has a faster way to share its work out, which the next batch should take.
    /// </summary>
    public virtual bool IsWorthReusing => true;

    /// <summary>About how many values it holds as objects until <see cref="Commit"/>.</summary>
    public virtual long HeldValues => 0;

    /// <summary>Whether it gains from records that come as blocks.</summary>
    public virtual bool TakesBlocks => false;

    /// <summary>During <see cref="Commit"/>, the position that came with the record being handled.</summary>
    public int Position { get; protected set; }

    public abstract void Begin();

    public abstract void Add(Value record, int position);

    /// <summary>Takes the first rows of a block, while <see cref="TakesBlocks"/>.</summary>
    public virtual void Add(RecordBlock block, int count)
    {
        for (var row = 0; row < count; row++)
            Add(block.Record(row), block.Positions[row]);
    }

    /// <summary>Does the rest of the work, once all earlier records are done. Says whether more are wanted.</summary>
    public abstract bool Commit();
}
