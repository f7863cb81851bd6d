namespace Reshape.Execution;

/// <summary>One run of a <see cref="FoldStage"/>: it gathers the items, and then gives one answer.</summary>
internal abstract class Fold(Stage? stage, Copying copying = Copying.EveryItem) : Sink(stage, copying)
{
    /// <summary>Whether its answer is a list that <see cref="ToRows"/> can give.</summary>
    public virtual bool GivesRows => false;

    /// <summary>False once it must get each item itself, and can no longer <see cref="Merge"/>.</summary>
    public virtual bool TakesFolds => true;

    /// <summary>
    /// The answer an item at a time, in place of <see cref="Result"/>. Getting it may take so many threads.
    /// </summary>
    public virtual Rows ToRows(int threads) => throw new InvalidOperationException("This fold gives no rows.");

    /// <summary>
    /// Empties a fold that has been merged into another, if it can be used again, and says whether it can.
    /// </summary>
    public virtual bool TryClear() => false;

    /// <summary>The answer. It is asked for once.</summary>
    public Value Result()
    {
        try
        {
            return Finish();
        }
        catch (ReshapeDataException error) when (error.InProgram(Stage?.Span).PassOn())
        {
            throw;
        }
    }

    /// <summary>Takes in a fold of the same stage over the items that came next.</summary>
    public virtual void Merge(Fold later) =>
        throw new InvalidOperationException("This fold must see its items in order.");

    protected abstract Value Finish();
}
