using System.Text;
using Reshape.Formats.Text;
using Reshape.Values.Json;

namespace Reshape.Cli;

/// <summary>Holds text until it is flushed, and then sends it on in colour. Flush it only between documents.</summary>
internal sealed class PaintedStream(Stream target, Func<string, string> paint) : ForwardStream(FileAccess.Write)
{
    private readonly ByteOutput _held = new(1 << 12);

    public override void Write(ReadOnlySpan<byte> buffer) => _held.Write(buffer);

    public override void Flush()
    {
        var text = Encoding.UTF8.GetString(_held.Written);
        _held.Clear();
        target.Write(Encoding.UTF8.GetBytes(paint(text)));
    }
}
