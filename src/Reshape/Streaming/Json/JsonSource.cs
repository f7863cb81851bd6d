using Reshape.Values;
using Reshape.Values.Json;

namespace Reshape.Streaming;

/// <summary>A window on a stream of JSON text, which knows where in the whole text it is.</summary>
internal sealed class JsonSource(Stream stream, int block)
{
    // What a pipe holds. An unfinished value shorter than this is cheap to scan again after each read.
    private const int PipeBlock = 64 << 10;
    private const int EarlyLooks = 8;

    private int _earlyLooks;

    public ScanBuffer Buffer { get; } =
        new(
            (int)Math.Min(block, stream.CanSeek ? Math.Max(1024, stream.Length - stream.Position + 1) : PipeBlock),
            reused: true
        );

    /// <summary>Where the buffer's text starts.</summary>
    public TextPosition Origin { get; set; } = TextPosition.First;

    /// <summary>How many bytes have been dropped.</summary>
    public long Passed { get; private set; }

    public bool HasEnded { get; private set; }

    /// <summary>Whether a read may have to wait for whoever writes.</summary>
    public bool MayBlock => !stream.CanSeek;

    private long Remaining => stream.CanSeek ? Math.Max(0, stream.Length - stream.Position) : long.MaxValue / 2;

    public void DropBefore(int position)
    {
        Origin = Origin.Then(TextPosition.EndOf(Buffer.Text[..(position - ScanBuffer.Start)]));
        Passed += position - ScanBuffer.Start;
        _earlyLooks = position > ScanBuffer.Start ? 0 : _earlyLooks;
        Buffer.DropBefore(position);
    }

    /// <summary>
    /// Sends the buffered text and all that follows through a decoder, and reads that many bytes of it if there are.
    /// </summary>
    public void Decode(Func<byte[], Stream, long, Stream> decode, int refill)
    {
        stream = decode(Buffer.Text.ToArray(), HasEnded ? Stream.Null : stream, Origin.Line);
        (Buffer.End, HasEnded) = (ScanBuffer.Start, false);
        while (!HasEnded && Buffer.Length < refill)
            ReadInto(Buffer);
    }

    /// <summary>Reads once into any buffer, and gives the number of bytes.</summary>
    public int ReadInto(ScanBuffer buffer)
    {
        var count = HasEnded ? 0 : stream.Read(buffer.Bytes, buffer.End, buffer.Free.Length);
        buffer.End += count;
        HasEnded = count == 0;
        return count;
    }

    /// <summary>
    /// Reads enough to make another scan of an unfinished value worth while. A long one must double first, or scanning
    /// would take quadratic time; but a line end is looked at sooner, since a slow writer may stop there.
    /// </summary>
    public void ReadMore()
    {
        var pending = Buffer.Length;
        do
        {
            MakeRoom(Buffer.Free.IsEmpty || pending == Buffer.Length && pending > Buffer.Capacity / 2);
            var count = ReadInto(Buffer);
            if (
                pending < PipeBlock
                || (MayBlock && Buffer.Text[^count..].Contains((byte)'\n') && _earlyLooks++ < EarlyLooks)
            )
                return;
        } while (!HasEnded && Buffer.Length < 2L * pending && !JsonDocuments.IsTooLarge(Buffer.Length));
    }

    public void ReadToEnd()
    {
        if (stream.CanSeek && Remaining >= Buffer.Free.Length)
            Resize(Buffer.Length + Remaining + 1);
        while (!HasEnded && JsonDocuments.MakeRoom(Buffer))
            ReadInto(Buffer);
    }

    // A text that has outgrown the buffer is most likely one document, and if its size is near, one more buffer does
    // for all of it.
    private void MakeRoom(bool isNeeded)
    {
        if (!isNeeded)
            return;
        var whole = Buffer.Length + Remaining + 1;
        Resize(whole <= 32L * Buffer.Capacity ? whole : (stream.CanSeek ? 4L : 2L) * Buffer.Capacity);
    }

    private void Resize(long capacity)
    {
        var allowed = (int)
            Math.Min(capacity, Math.Min(Limits.Current.MaxDocumentBytes + (long)PipeBlock, Limits.LargestDocument));
        if (allowed > Buffer.Capacity)
            Buffer.Resize(allowed);
    }
}
