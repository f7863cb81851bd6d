using Reshape.Values;

namespace Reshape.Execution;

/// <summary>
/// The answer of a fold that is a long list, such as a sort's. Its items are made when they are asked for, so a stream
/// can pass them on, from several threads, without building the list.
/// </summary>
internal abstract class Rows
{
    public abstract int Count { get; }

    /// <summary>Whether these items are only a stretch of a list that is too long for memory, and more come.</summary>
    public virtual bool HasMore => false;

    /// <summary>Makes one item. Several threads may each ask for a different one.</summary>
    public abstract Value this[int index] { get; }

    /// <summary>Puts some items into a block, if they are objects with the same keys and that is quicker.</summary>
    public virtual bool TryFill(RecordBlock block, int start, int count) => false;

    /// <summary>Goes on to the next stretch, if there is one. Its items may overwrite those before.</summary>
    public virtual bool MoveOn() => false;

    public IEnumerable<Value> All()
    {
        do
        {
            for (var i = 0; i < Count; i++)
                yield return this[i];
        } while (MoveOn());
    }

    public Value ToList()
    {
        var items = new ArrayBuilder();
        foreach (var item in All())
            items.Add(BufferSafety.IsReused(item) ? BufferSafety.Keep(item) : item);
        return items.BuildList();
    }
}
