namespace Reshape.Formats.Text;

/// <summary>
/// Feeds a <see cref="System.IO.Compression.GZipStream"/>, and notices two faults that it does not: data that is cut
/// short, and bytes after the data.
/// </summary>
/// <remarks>
/// The decompressor stops at the first byte after the data, and does not say where that was. So each block that it gets
/// either ends in a byte that is not zero, or is all zeros, and one zero is added at the end. If the data is whole, it
/// stops in a block of zeros. If the data is cut short, it asks for more.
/// </remarks>
internal sealed class GzipSource(Stream compressed) : ForwardStream(FileAccess.Read)
{
    private int _zerosHeldBack;
    private bool _wasLastBlockZeros;
    private bool _hasEnded;

    public override int Read(Span<byte> buffer)
    {
        if (buffer.IsEmpty)
            return 0;
        if (_zerosHeldBack == 0)
        {
            if (_hasEnded)
                throw new InvalidDataException();
            var count = compressed.Read(buffer);
            var length = buffer[..count].TrimEnd((byte)0).Length;
            _hasEnded = count == 0;
            _zerosHeldBack = _hasEnded ? 1 : count - length;
            _wasLastBlockZeros = false;
            if (length > 0)
                return length;
        }

        var zeros = Math.Min(_zerosHeldBack, buffer.Length);
        buffer[..zeros].Clear();
        _zerosHeldBack -= zeros;
        _wasLastBlockZeros = true;
        return zeros;
    }

    /// <summary>
    /// Once the decompressor has stopped: whether nothing is left but zeros, with which tapes are padded.
    /// </summary>
    public bool IsRestPadding()
    {
        if (!_wasLastBlockZeros)
            return false;
        Span<byte> block = stackalloc byte[4096];
        while (!_hasEnded && compressed.Read(block) is > 0 and var count)
        {
            if (block[..count].ContainsAnyExcept((byte)0))
                return false;
        }

        return true;
    }
}
