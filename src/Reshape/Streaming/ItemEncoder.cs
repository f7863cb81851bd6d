using Reshape.Values;

namespace Reshape.Streaming;

/// <summary>Turns items of an array result into output on any thread, ahead of their turn.</summary>
internal abstract class ItemEncoder
{
    /// <summary>How many bytes it holds.</summary>
    public abstract int Size { get; }

    public abstract void Clear();

    public abstract void Add(Value item);

    public virtual void AddBlock(RecordBlock block, ReadOnlySpan<int> rows)
    {
        foreach (var row in rows)
            Add(block.Record(row));
    }

    /// <summary>
    /// Hands the output to the writer, as if each item had gone to <see cref="ResultWriter.AddItem"/>.
    /// </summary>
    public abstract void Commit();
}
