namespace Reshape.Formats.Text;

/// <summary>
/// Feeds a <see cref="System.IO.Compression.GZipStream"/>, which would take data that is cut short for a shorter file.
/// One zero is added at the end: after whole data the decompressor stops at it, and otherwise it asks for more.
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
        if (compressed.Read(buffer) is > 0 and var count)
            return count;
        (buffer[0], _hasEnded) = (0, true);
        return 1;
    }
}
