namespace Reshape.Streaming;

/// <summary>
/// Lets the engine's own threads use a stream that may allow only asynchronous calls, and makes each call cancellable.
/// </summary>
internal sealed class BlockingStream(Stream inner, CancellationToken cancellation) : Stream
{
    public override bool CanRead => inner.CanRead;

    public override bool CanSeek => inner.CanSeek;

    public override bool CanWrite => inner.CanWrite;

    public override long Length => inner.Length;

    public override long Position
    {
        get => inner.Position;
        set => inner.Position = value;
    }

    // These never wait for another party, and their asynchronous calls would only hop to the thread pool and back.
    private bool IsLocal => inner is FileStream { IsAsync: false, CanSeek: true };

    public override int Read(byte[] buffer, int offset, int count)
    {
        cancellation.ThrowIfCancellationRequested();
        if (IsLocal)
            return inner.Read(buffer, offset, count);

        // Not every stream heeds the token, so the wait does too.
        var read = inner.ReadAsync(buffer.AsMemory(offset, count), cancellation).AsTask();
        return read.WaitAsync(cancellation).GetAwaiter().GetResult();
    }

    public override void Write(byte[] buffer, int offset, int count)
    {
        cancellation.ThrowIfCancellationRequested();
        if (IsLocal)
            inner.Write(buffer, offset, count);
        else
            inner.WriteAsync(buffer.AsMemory(offset, count), cancellation).AsTask().GetAwaiter().GetResult();
    }

    public override void Flush() => inner.FlushAsync(cancellation).GetAwaiter().GetResult();

    public override long Seek(long offset, SeekOrigin origin) => inner.Seek(offset, origin);

    public override void SetLength(long value) => throw new NotSupportedException();
}
