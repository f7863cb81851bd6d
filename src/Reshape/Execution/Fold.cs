namespace Reshape.Execution;

/// <summary>One run of a <see cref="FoldStage"/>: it gathers the items, and then gives one answer.</summary>
internal abstract class Fold(Stage? stage, Copying copying = Copying.EveryItem) : Sink(stage, copying)
{
    /// <summary>How many separate totals a merge of this fold has to look up.</summary>
    public virtual int Groups => 0;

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
