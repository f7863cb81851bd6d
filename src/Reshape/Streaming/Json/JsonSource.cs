using Reshape.Values;
using Reshape.Values.Json;

namespace Reshape.Streaming;

/// <summary>A window on a stream of JSON text, which knows where in the whole text it is.</summary>
internal sealed class JsonSource(Stream stream, string? fileName, RunOptions options)
{
    public const string LinesHint = "for JSON Lines, say -l";

    // What a pipe holds. An unfinished value shorter than this is cheap to scan again after each read.
    private const int PipeBlock = 64 << 10;

    // How many times a long unfinished value from a pipe is scanned again just because a line has ended.
    private const int EarlyLooks = 8;

    private int _earlyLooks;

    public ScanBuffer Buffer { get; } = new((int)Math.Min(options.ChunkBytes, FirstCapacity(stream)), BufferUse.Reused);

    public bool IsStrict => options.Strict;

    /// <summary>Where the buffer's text starts.</summary>
    public TextPosition Origin { get; set; } = TextPosition.First;

    public bool HasEnded { get; private set; }

    /// <summary>Whether a read may have to wait for whoever writes.</summary>
    public bool MayBlock => !stream.CanSeek;

    private long Remaining => stream.CanSeek ? Math.Max(0, stream.Length - stream.Position) : long.MaxValue / 2;

    /// <summary>Whether a byte can be the first of a value, or of a byte-order mark before one.</summary>
    public static bool StartsValue(byte first) =>
        (char)first is '{' or '[' or '"' or '-' or (>= '0' and <= '9') or 't' or 'f' or 'n' or '\xEF';

    public JsonScanner CreateScanner() => new(IsStrict, Limits.Current.MaxDepth);

    /// <summary>The line of a position in a buffer whose text starts at <see cref="Origin"/>.</summary>
    public long LineAt(ScanBuffer buffer, int position) =>
        Origin.Then(TextPosition.EndOf(buffer.Bytes.AsSpan(ScanBuffer.Start..position))).Line;

    /// <summary>The error for the scanner's last fault in the buffer, with its file, line and column.</summary>
    public ReshapeInputException Fault(JsonScanner scanner)
    {
        var error = JsonFaults.Describe(scanner, Buffer, Origin);
        error.FileName = fileName;
        var startsValue = scanner.FaultPosition < Buffer.End && StartsValue(Buffer.Bytes[scanner.FaultPosition]);
        if (scanner.Fault == ScanFault.Leftover && startsValue)
            error.Hint ??= LinesHint;
        return error;
    }

    public void DropBefore(int position)
    {
        var dropped = position - ScanBuffer.Start;
        Origin = Origin.Then(TextPosition.EndOf(Buffer.Text[..dropped]));

        if (dropped > 0)
            _earlyLooks = 0;
        Buffer.DropBefore(position);
    }

    /// <summary>
    /// Reads more of an unfinished value. If it is too large already, gives false with a fault in the scanner.
    /// </summary>
    public bool TryReadMore(JsonScanner scanner)
    {
        if (JsonDocuments.IsTooLarge(Buffer.Length - ScanBuffer.Padding) || Buffer.Length >= Limits.LargestDocument)
        {
            var valueStart = Math.Max(0, Buffer.Text.IndexOfAnyExcept(" \t\r\n,"u8));
            scanner.Refuse(ScanFault.Size, ScanBuffer.Start + valueStart);
            return false;
        }
        ReadMore();
        return true;
    }

    /// <summary>
    /// Sends the buffered text and all that follows through a decoder, and reads that many bytes of it if there are.
    /// </summary>
    public void Decode(Func<byte[], Stream, long, Stream> decode, int refill)
    {
        stream = decode(Buffer.Text.ToArray(), HasEnded ? Stream.Null : stream, Origin.Line);
        Buffer.End = ScanBuffer.Start;
        HasEnded = false;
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
            var startsHalfFull = pending == Buffer.Length && pending > Buffer.Capacity / 2;
            if (Buffer.Free.IsEmpty || startsHalfFull)
                Grow();

            var count = ReadInto(Buffer);
            if (pending < PipeBlock)
                return;
            var endsLine = MayBlock && Buffer.Text[^count..].Contains((byte)'\n');
            if (endsLine && _earlyLooks < EarlyLooks)
            {
                _earlyLooks++;
                return;
            }
        } while (!HasEnded && Buffer.Length < 2L * pending && !JsonDocuments.IsTooLarge(Buffer.Length));
    }

    public void ReadToEnd()
    {
        if (stream.CanSeek && Remaining >= Buffer.Free.Length)
            Resize(Buffer.Length + Remaining + 1);
        while (!HasEnded && JsonDocuments.MakeRoom(Buffer))
            ReadInto(Buffer);
    }

    private static long FirstCapacity(Stream stream) =>
        stream.CanSeek ? Math.Max(1024, stream.Length - stream.Position + 1) : PipeBlock;

    // A text that has outgrown the buffer is most likely one document, and if its size is near, one more buffer does
    // for all of it.
    private void Grow()
    {
        var whole = Buffer.Length + Remaining + 1;
        var factor = stream.CanSeek ? 4L : 2L;
        Resize(whole <= 32L * Buffer.Capacity ? whole : factor * Buffer.Capacity);
    }

    private void Resize(long capacity)
    {
        var allowed = (int)
            Math.Min(capacity, Math.Min(Limits.Current.MaxDocumentBytes + (long)PipeBlock, Limits.LargestDocument));
        if (allowed > Buffer.Capacity)
            Buffer.Resize(allowed);
    }
}
