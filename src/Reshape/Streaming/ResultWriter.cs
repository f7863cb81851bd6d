using Reshape.Values;

namespace Reshape.Streaming;

/// <summary>
/// Writes results in some format. An array result may come an item at a time; unless a format can write it so, the
/// items are gathered.
/// </summary>
internal abstract class ResultWriter
{
    private ArrayBuilder _items;

    /// <summary>Whether the format can hold the tags of values that were read from YAML.</summary>
    public virtual bool KeepsTags => false;

    /// <summary>Says which input the next results come from.</summary>
    public virtual void Follow(Input input) { }

    public abstract void Write(Value result);

    /// <summary>Takes the next item of an array result. The item is good only during the call.</summary>
    public virtual void AddItem(Value item) => _items.Add(BufferSafety.Keep(item));

    /// <summary>
    /// Makes something that does the work of <see cref="AddItem"/> on another thread, if the format allows that.
    /// </summary>
    public virtual ItemEncoder? CreateEncoder() => null;

    /// <summary>Ends an array result, which may have had no items.</summary>
    public virtual void EndItems()
    {
        var items = _items.BuildList();
        _items = default;
        Write(items);
    }

    /// <summary>Sends on what has been written so far. It is called before waiting for input.</summary>
    public abstract void Flush();

    /// <summary>Called after the last result.</summary>
    public virtual void Finish() => Flush();

    /// <summary>Called in place of <see cref="Finish"/> when the run has failed.</summary>
    public virtual void Abandon() => Flush();
}
