using Reshape.Streaming;

namespace Reshape.Cli;

/// <summary>Makes a writer only when there is something to write, by which time its format is known.</summary>
internal sealed class LateWriter(Func<ResultWriter> create) : ResultWriter
{
    private ResultWriter? _writer;

    private ResultWriter Writer => _writer ??= create();

    public override void Write(Value result) => Writer.Write(result);

    public override void AddItem(Value item) => Writer.AddItem(item);

    public override ItemEncoder? CreateEncoder() => _writer?.CreateEncoder();

    public override void EndItems() => Writer.EndItems();

    public override void Flush() => _writer?.Flush();

    public override void Finish() => Writer.Finish();

    public override void Abandon() => _writer?.Abandon();
}
