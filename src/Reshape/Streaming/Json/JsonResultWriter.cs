using Reshape.Values;
using Reshape.Values.Json;

namespace Reshape.Streaming;

/// <summary>Writes results as JSON or JSON Lines.</summary>
internal sealed class JsonResultWriter : ResultWriter
{
    // If a run on one array fails before it has written this much, it prints nothing rather than the start of a
    // document.
    private const int HeldBack = 32 << 10;

    private readonly Stream _stream;
    private readonly JsonStyle _style;
    private readonly bool _holdsBack;
    private readonly ByteOutput _output;
    private readonly JsonWriter _items;
    private bool _hasItems;
    private long _drained;

    public JsonResultWriter(Stream stream, JsonStyle style, bool holdsBack)
    {
        _stream = stream;
        _style = style;
        _holdsBack = holdsBack && !style.ItemsAreLines;
        _output = new ByteOutput(2 * HeldBack, Drain);
        _items = style.CreateWriter(_output, forItems: true);
    }

    private bool IsHeld => _holdsBack && _hasItems && _drained + _output.Written.Length <= HeldBack;

    public override void Write(Value result)
    {
        if (!result.IsArray || !_style.ItemsAreLines)
        {
            _style.WriteLine(_style.CreateWriter(_output, forItems: false), result);
            return;
        }
        foreach (var item in result.Container.Peek(out _))
            _style.WriteLine(_items, item);
    }

    public override void AddItem(Value item) => _style.WriteItem(_items, item, Open());

    public override ItemEncoder CreateEncoder() => new Encoder(this);

    public override void EndItems()
    {
        if (!_style.ItemsAreLines)
        {
            if (_hasItems)
                _items.BreakLine(0);
            _output.Write(_hasItems ? "]\n"u8 : "[]\n"u8);
        }
        _hasItems = false;
    }

    public override void Flush()
    {
        if (IsHeld)
            return;
        _output.Flush();
        _stream.Flush();
    }

    /// <summary>Gives what goes before the next item.</summary>
    private char Open()
    {
        if (_hasItems)
            return ',';
        _output.Flush();
        _hasItems = true;
        _drained = 0;
        return '[';
    }

    private void Drain(ReadOnlySpan<byte> bytes)
    {
        _drained += bytes.Length;
        _stream.Write(bytes);
    }

    private sealed class Encoder(JsonResultWriter owner) : ItemEncoder
    {
        private readonly JsonWriter _writer = owner._style.CreateWriter(new ByteOutput(2 * HeldBack), forItems: true);

        public override int Size => _writer.Output.Written.Length;

        public override void Clear() => _writer.Output.Clear();

        public override void Add(Value item) => owner._style.WriteItem(_writer, item, ',');

        public override void AddBlock(RecordBlock block, ReadOnlySpan<int> rows) =>
            owner._style.WriteItems(_writer, block, rows);

        public override void Commit()
        {
            var bytes = _writer.Output.Written;
            if (!bytes.IsEmpty && !owner._style.ItemsAreLines)
            {
                // Each item was written after a comma, but the very first comes after the bracket.
                owner._output.Write(owner.Open());
                bytes = bytes[1..];
            }
            owner._output.Write(bytes);
        }
    }
}
