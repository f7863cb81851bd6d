using System.Runtime.ExceptionServices;
using Reshape.Execution;
using Reshape.Values;

namespace Reshape.Streaming;

/// <summary>
/// Shares a stream of records out among threads, until it ends or a chunk is not clean. Each thread reads a chunk,
/// works on it while it is still in that core's cache, and commits whatever chunks are ready, in order. All that is not
/// committed goes back to the one-thread reader.
/// </summary>
internal sealed class ParallelScan(IChunkedText source, RecordConsumer consumer, int chunkBytes)
{
    // If no boundary comes within this many chunks' worth of text, the guess at it is given up.
    private const int MostChunksInOne = 16;

    // Values that wait for their turn outlive the collector's cheapest pass, and then take many times their size. So
    // chunks of those start small, and are sized to hold no more than this.
    private const int MostHeldValues = 8192;
    private const int MostHalvings = 6;

    private readonly int _threads = consumer.Threads;

    // Held while reading, which may block; _gate is never held for long.
    private readonly Lock _reading = new();
    private readonly object _gate = new();

    // The chunks that have been read and not yet committed, in the order of the input.
    private readonly Queue<Chunk> _inFlight = new();
    private readonly Stack<Chunk> _spare = new();

    // The text after the last boundary, which starts the next chunk.
    private readonly ScanBuffer _carry = ScanBuffer.Of([]);

    // What the one-thread reader had read ahead, which can be many chunks' worth.
    private ReadOnlyMemory<byte> _readAhead;
    private ExceptionDispatchInfo? _readError;
    private ExceptionDispatchInfo? _commitError;
    private volatile int _halvings = consumer.CreateBatch().KeepsRecords ? MostHalvings : 0;
    private bool _hasReadAll;
    private bool _isStopped;
    private bool _isCommitting;
    private bool _wantsMore = true;
    private bool _hasGivenBack;

    /// <summary>How many bytes the threads dealt with.</summary>
    public long Committed { get; private set; }

    /// <summary>The line of the record that is being committed, if one is.</summary>
    public long? Line => Committing is { } chunk ? chunk.Reader.LineAt(chunk.Batch.Position) : null;

    private Chunk? Committing { get; set; }

    private bool IsOver => _isStopped || (_hasReadAll && _inFlight.Count == 0);

    private int MostInFlight => 2 * _threads;

    /// <summary>
    /// Takes the source's buffered text and goes on from there. Gives false if the consumer wanted no more.
    /// </summary>
    public bool Run()
    {
        _readAhead = source.Buffer.Text.ToArray();
        source.Buffer.End = ScanBuffer.Start;
        if (source.MayBlock)
            consumer.Flush();
        for (var i = 0; i < _threads; i++)
            Workers.Start(Work);
        lock (_gate)
        {
            while (_isCommitting || !IsOver)
                Monitor.Wait(_gate);
            _isStopped = true;

            // The chunk that failed goes back at once: its error must not wait for a thread that is blocked in a read.
            if (_inFlight.TryDequeue(out var failed))
                source.Buffer.Append(failed.Buffer.Text);
        }
        _commitError?.Throw();
        return _wantsMore;
    }

    /// <summary>
    /// Puts the rest of what the threads read back into the source. Gives false once there is nothing left to give.
    /// </summary>
    public bool GiveBack()
    {
        if (_hasGivenBack)
        {
            _readError?.Throw();
            return false;
        }
        lock (_reading)
        {
            foreach (var chunk in _inFlight)
                source.Buffer.Append(chunk.Buffer.Text);
            source.Buffer.Append(_carry.Text);
            source.Buffer.Append(_readAhead.Span);
            _hasGivenBack = true;
            return true;
        }
    }

    private void Work()
    {
        while (ReadChunk() is { } chunk)
        {
            chunk.Work();
            lock (_gate)
            {
                chunk.IsDone = true;
                if (_isCommitting)
                    continue;
                _isCommitting = true;
            }
            for (var ready = NextToCommit(null); ready is not null; ready = NextToCommit(ready))
                Commit(ready);
        }
    }

    private Chunk? ReadChunk()
    {
        lock (_reading)
        {
            Chunk? chunk;
            lock (_gate)
            {
                while (!_isStopped && _inFlight.Count >= MostInFlight)
                    Monitor.Wait(_gate);
                if (_isStopped || _hasReadAll)
                    return null;
                _spare.TryPop(out chunk);
            }
            var size = SizeAfter(_halvings);
            if (chunk?.Size != size)
                chunk = new Chunk(size, source, consumer);
            var isWhole = Fill(chunk.Buffer);
            lock (_gate)
            {
                chunk.IsDone = false;
                _hasReadAll = !isWhole;
                if (isWhole)
                    _inFlight.Enqueue(chunk);
                else
                    Monitor.PulseAll(_gate);
                return isWhole && !_isStopped ? chunk : null;
            }
        }
    }

    /// <summary>
    /// Reads up to a boundary, and carries what is past it over to the next chunk. Gives false if no boundary comes.
    /// </summary>
    private bool Fill(ScanBuffer buffer)
    {
        buffer.End = ScanBuffer.Start;
        buffer.Append(_carry.Text);
        var cut = source.MayBlock || buffer.Length >= chunkBytes ? source.Cut(buffer.Text) : 0;
        try
        {
            while (cut == 0 && buffer.Length < MostChunksInOne * chunkBytes)
            {
                if (buffer.Free.IsEmpty)
                    buffer.Resize(2 * buffer.Capacity);
                if (ReadInto(buffer) == 0)
                    break;
                cut = source.Cut(buffer.Text);
            }
        }
        catch (Exception error)
        {
            _readError = ExceptionDispatchInfo.Capture(error);
        }
        _carry.End = ScanBuffer.Start;
        _carry.Append(buffer.Text[cut..]);
        buffer.End = ScanBuffer.Start + cut;
        return cut > 0;
    }

    private int ReadInto(ScanBuffer buffer)
    {
        if (_readAhead.IsEmpty)
            return source.ReadInto(buffer);

        var count = Math.Min(_readAhead.Length, buffer.Free.Length);
        buffer.Append(_readAhead.Span[..count]);
        _readAhead = _readAhead[count..];
        return count;
    }

    /// <summary>Retires the chunk that was just committed, if any, and gives the next one if it is ready.</summary>
    private Chunk? NextToCommit(Chunk? committed)
    {
        lock (_gate)
        {
            if (committed is not null)
                _spare.Push(_inFlight.Dequeue());
            var next = _inFlight.TryPeek(out var first) && first.IsDone ? first : null;
            _isStopped |= !_wantsMore || next is { IsClean: false };
            _isCommitting = next is not null && !_isStopped;
            if (_isStopped || _hasReadAll || _inFlight.Count >= MostInFlight - 1)
                Monitor.PulseAll(_gate);
            return _isCommitting ? next : null;
        }
    }

    private int SizeAfter(int halvings) => Math.Max(Math.Min(chunkBytes, 1024), chunkBytes >> halvings);

    private void AdjustSize(Chunk chunk)
    {
        if (chunk.Size != SizeAfter(_halvings))
            return;
        var held = chunk.Batch.HeldValues;
        if (held > MostHeldValues && _halvings < MostHalvings)
            _halvings++;
        else if (held < MostHeldValues / 8 && _halvings > 0)
            _halvings--;
    }

    private void Commit(Chunk chunk)
    {
        try
        {
            Committing = chunk;
            AdjustSize(chunk);
            _wantsMore = chunk.Batch.Commit();
            if (source.MayBlock)
                consumer.Flush();
        }
        catch (Exception error)
        {
            _commitError = ExceptionDispatchInfo.Capture(error);
            _wantsMore = false;
        }
        Committing = null;
        chunk.Reader.Pass();
        Committed += chunk.Buffer.Length;
    }
}
