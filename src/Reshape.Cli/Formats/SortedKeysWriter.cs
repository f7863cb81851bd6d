using Reshape.Execution;
using Reshape.Streaming;
using Reshape.Verbs;

namespace Reshape.Cli;

/// <summary>Stands before a writer, and sorts the keys of every object on its way there.</summary>
internal sealed class SortedKeysWriter(ResultWriter writer) : ResultWriter
{
    private static readonly Stage SortKeys = TreeVerbs.SortKeys();

    public override bool KeepsTags => writer.KeepsTags;

    public static Value Sorted(Value value) => SortKeys.Apply(value);

    public override void Follow(Input input) => writer.Follow(input);

    public override void Write(Value result) => writer.Write(Sorted(result));

    public override void AddItem(Value item) => writer.AddItem(Sorted(item));

    public override ItemEncoder? CreateEncoder() => writer.CreateEncoder() is { } encoder ? new Encoder(encoder) : null;

    public override void EndItems() => writer.EndItems();

    public override void Flush() => writer.Flush();

    public override void Finish() => writer.Finish();

    public override void Abandon() => writer.Abandon();

    /// <summary>Does the same on another thread.</summary>
    private sealed class Encoder(ItemEncoder encoder) : ItemEncoder
    {
        public override int Size => encoder.Size;

        public override void Clear() => encoder.Clear();

        public override void Add(Value item) => encoder.Add(Sorted(item));

        public override void Commit() => encoder.Commit();
    }
}
