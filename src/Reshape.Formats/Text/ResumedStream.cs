namespace Reshape.Formats.Text;

/// <summary>Bytes that were already taken from a stream, followed by the rest of it.</summary>
internal sealed class ResumedStream(ReadOnlyMemory<byte> start, Stream rest) : ForwardStream(FileAccess.Read)
{
    public override int Read(Span<byte> buffer)
    {
        if (start.IsEmpty)
            return rest.Read(buffer);
        var count = Math.Min(start.Length, buffer.Length);
        start.Span[..count].CopyTo(buffer);
        start = start[count..];
        return count;
    }
}
