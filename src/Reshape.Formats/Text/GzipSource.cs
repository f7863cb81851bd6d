namespace Reshape.Formats.Text;

/// <summary>
/// Feeds a <see cref="System.IO.Compression.GZipStream"/>, and throws if the data is cut short, which that class does
/// not notice. It adds one zero at the end. If the data is whole, the decompressor stops at the zero. If not, it asks
/// for more.
/// </summary>
internal sealed class GzipSource(Stream compressed) : ForwardStream(FileAccess.Read)
{
    private bool _hasEnded;

    public override int Read(Span<byte> buffer)
    {
        if (buffer.IsEmpty)
            return 0;
        if (_hasEnded)
            throw new InvalidDataException();
        var count = compressed.Read(buffer);
        if (count > 0)
            return count;
        buffer[0] = 0;
        _hasEnded = true;
        return 1;
    }
}
