using System.Runtime.CompilerServices;
using Reshape.Values;

namespace Reshape.Execution;

/// <summary>
/// One run of a stage, which items are pushed into. The stage is shared and never changes; its sink has the state of
/// the run, such as the index reached or the total so far.
/// </summary>
/// <param name="stage">The stage to blame for an error, or null to leave that to another sink.</param>
/// <param name="copying">Whether it wants a copy of each item of a stream.</param>
internal abstract class Sink(Stage? stage, Copying copying = Copying.EveryItem)
{
    private bool _copiesEveryItem = copying == Copying.EveryItem;

    protected Stage? Stage => stage;

    /// <summary>
    /// Where its items come from. Until it is told, it takes the safe view that they come from a stream.
    /// </summary>
    protected ItemSource Source { get; private set; } = ItemSource.Stream;

    /// <summary>About how much memory it holds, if that grows with the items.</summary>
    public virtual long Bytes => 0;

    /// <summary>
    /// Says, before the first item, how much a sink that <see cref="Execution.Stage.MaySpill"/> may hold.
    /// </summary>
    public virtual void LimitMemory(MemoryShare memory) { }

    /// <summary>After the last item, passes on any that it has put off for lack of memory.</summary>
    public virtual void Drain() { }

    /// <summary>Says where the items will come from, before the first one.</summary>
    public virtual void Begin(ItemSource source)
    {
        Source = source;
        _copiesEveryItem &= source == ItemSource.Stream;
    }

    /// <summary>Takes an item, which is never missing, and says whether more are wanted.</summary>
    public bool Add(Value item)
    {
        try
        {
            return Accept(_copiesEveryItem ? BufferSafety.Keep(item) : item);
        }
        catch (ReshapeDataException error) when (error.InProgram(stage?.Span).PassOn())
        {
            throw;
        }
    }

    /// <summary>
    /// Takes some rows of a block, as <see cref="Add"/> would take each. Only a thread that is ahead of its turn calls
    /// it, so no key reads the index, more items are always wanted, and an error needs no place.
    /// </summary>
    public virtual void AddBlock(RecordBlock block, ReadOnlySpan<int> rows)
    {
        foreach (var row in rows)
        {
            block.Source.RowInHand = row;
            Add(block.Record(row));
        }
    }

    /// <summary>Takes what a column gave for some rows of a block. Missing becomes null.</summary>
    public void AddResults(ColumnResult results, RecordBlock block, ReadOnlySpan<int> rows)
    {
        if (results.Objects is { } objects)
        {
            AddBlock(objects, rows);
            return;
        }

        foreach (var row in rows)
        {
            block.Source.RowInHand = row;
            Add(results.Values![row].OrNull());
        }
    }

    /// <summary>Makes a test for one other thread to use while this sink runs, or gives null if it has none.</summary>
    public virtual DropTest? CreateDropTest() => null;

    protected abstract bool Accept(Value item);

    /// <summary>
    /// Makes an item, or something computed from one, safe to keep past the call of <see cref="Accept"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected Value Hold(Value value) => Source == ItemSource.Stream ? BufferSafety.Keep(value) : value;
}
