using Reshape.Values;

namespace Reshape.Streaming;

internal enum InputShape
{
    /// <summary>One value, read whole by <see cref="Input.ReadAll"/>.</summary>
    Document,

    /// <summary>One array, whose items can be read one at a time.</summary>
    Array,

    /// <summary>Records, read one at a time. Those of several inputs make one array.</summary>
    Records,
}

/// <summary>An opened file or stream of some format.</summary>
internal abstract class Input(string? fileName) : IDisposable
{
    public string? FileName => fileName;

    /// <summary>The format that it turned out to have.</summary>
    public abstract DataFormat Format { get; }

    public abstract InputShape Shape { get; }

    /// <summary>The line on which the record now being handled starts, or null if unknown.</summary>
    public virtual long? Line => null;

    /// <summary>What to suggest if the program wants an array and the document is not one.</summary>
    public virtual string? ArrayHint => null;

    /// <summary>The document, or all the records as an array.</summary>
    public virtual Value ReadAll()
    {
        var all = new Gatherer();
        ReadRecords(all);
        return all.Records.BuildList();
    }

    /// <summary>Hands on each record, or each item of the array. Gives false if the consumer wanted no more.</summary>
    public virtual bool ReadRecords(RecordConsumer consumer) =>
        throw new InvalidOperationException("A document has no records.");

    /// <summary>Gives an error of the program a better hint, if the way this input was read is its cause.</summary>
    public virtual void Explain(ReshapeDataException error) { }

    /// <summary>Says in an error that it arose in the record now being handled, which has this index.</summary>
    public virtual ReshapeException Locate(ReshapeException error, long index)
    {
        if (Shape == InputShape.Array)
            error.Under(index);
        error.Line = Line;
        error.Record = index + 1;
        return error.InFile(FileName);
    }

    public virtual void Dispose() { }

    private sealed class Gatherer : RecordConsumer
    {
        public ArrayBuilder Records;

        public override bool Add(Value record)
        {
            Records.Add(BufferSafety.Keep(record));
            return true;
        }
    }
}
