using Reshape.Streaming;

namespace Reshape.Cli;

/// <summary>
/// Writes a partition's state: the header, a line for each state, and a last line with their number. A run that fails
/// writes no last line, so its state cannot be mistaken for a whole one.
/// </summary>
internal sealed class StateWriter : ResultWriter
{
    private readonly ResultWriter _lines;
    private long _count;

    public StateWriter(Stream stream, StateHeader header)
    {
        _lines = DataFormat.JsonLines.CreateWriter(stream, RunOptions.Default, input: null);
        _lines.AddItem(header.Line);
        _lines.Flush();
    }

    public override void Write(Value result)
    {
        foreach (var state in result.Items)
            AddItem(state);
    }

    public override void AddItem(Value item)
    {
        _lines.AddItem(StateLines.Write(item));
        _count++;
    }

    public override ItemEncoder? CreateEncoder() => new Encoder(this, _lines.CreateEncoder()!);

    public override void EndItems() { }

    public override void Flush() => _lines.Flush();

    public override void Finish()
    {
        _lines.AddItem(Value.Object(("states", _count)));
        _lines.Finish();
    }

    private sealed class Encoder(StateWriter owner, ItemEncoder lines) : ItemEncoder
    {
        private int _count;

        public override int Size => lines.Size;

        public override void Clear()
        {
            lines.Clear();
            _count = 0;
        }

        public override void Add(Value item)
        {
            lines.Add(StateLines.Write(item));
            _count++;
        }

        public override void Commit()
        {
            lines.Commit();
            owner._count += _count;
        }
    }
}
