using Reshape.Formats.Text;
using Reshape.Streaming;
using Reshape.Values;

namespace Reshape.Cli;

/// <summary>
/// The records of one file of <c>--split-by</c>. There may be more parts than files can be open, so what is written
/// early waits in a spool that all parts share.
/// </summary>
internal sealed class Part(string path, Lazy<FileStream> spool, Func<Stream, ResultWriter> createWriter)
    : ForwardStream(FileAccess.Write)
{
    // A writer's buffers take about as much memory as this many records, so a small part gets none until the end.
    private const int MostHeld = 256;

    private readonly List<Value> _held = [];
    private readonly List<(long Start, int Length)> _spooled = [];
    private ResultWriter? _writer;

    // Null until the end.
    private Stream? _file;

    public string Path => path;

    public void Add(Value record)
    {
        if (_writer is null && _held.Count < MostHeld)
            _held.Add(BufferSafety.Keep(record));
        else
            StartWriter().AddItem(record);
    }

    /// <summary>Writes the whole part to its file.</summary>
    public void Finish(Stream file)
    {
        foreach (var (start, length) in _spooled)
        {
            var block = new byte[length];
            spool.Value.Position = start;
            spool.Value.ReadExactly(block);
            file.Write(block);
        }
        _file = file;
        var writer = StartWriter();
        writer.EndItems();
        writer.Finish();
        _writer = null;
        _file = null;
    }

    /// <summary>Takes what the part's writer writes.</summary>
    public override void Write(ReadOnlySpan<byte> buffer)
    {
        if (_file is not null)
        {
            _file.Write(buffer);
            return;
        }
        _spooled.Add((spool.Value.Seek(0, SeekOrigin.End), buffer.Length));
        spool.Value.Write(buffer);
    }

    private ResultWriter StartWriter()
    {
        if (_writer is not null)
            return _writer;
        _writer = createWriter(this);
        _held.ForEach(_writer.AddItem);
        _held.Clear();
        return _writer;
    }
}
