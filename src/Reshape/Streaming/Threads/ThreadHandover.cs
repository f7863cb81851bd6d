namespace Reshape.Streaming;

/// <summary>
/// Decides when a reader hands its text over to a <see cref="ParallelScan"/>, and takes back what that leaves. A short
/// input is not worth starting threads for.
/// </summary>
internal sealed class ThreadHandover(int chunkBytes)
{
    // The last scan, until all that it read ahead has been taken back.
    private ParallelScan? _scan;

    // How many bytes one thread reads before threads are tried, and how many it has read since they last were.
    private long _patience = 2L * chunkBytes;
    private long _readAlone;

    /// <summary>The line of the record that a thread is committing, if one is.</summary>
    public long? Line => _scan?.Line;

    /// <summary>Whether the threads hold text that the reader has not yet taken back.</summary>
    public bool HoldsText => _scan is not null;

    /// <summary>Notes a record that one thread has read, and says whether it is time for several.</summary>
    public bool IsDueAfter(int recordBytes, RecordConsumer consumer)
    {
        _readAlone += recordBytes;
        return _readAlone >= _patience && _scan is null && consumer.Threads > 1;
    }

    /// <summary>Reads on from the start of the text's buffer. Gives false if the consumer wanted no more.</summary>
    public bool Run(IChunkedText text, RecordConsumer consumer)
    {
        _scan = new ParallelScan(text, consumer, chunkBytes);
        var wantsMore = _scan.Run();

        // Each time that the threads get nowhere, wait longer before trying again.
        _patience = _scan.Committed > _patience ? 2L * chunkBytes : 2 * _patience;
        _readAlone = 0;
        return wantsMore;
    }

    /// <summary>
    /// Adds what the threads read ahead to the text's buffer. Gives false if there is no more of that.
    /// </summary>
    public bool TakeBack()
    {
        if (_scan?.GiveBack() == true)
            return true;
        _scan = null;
        return false;
    }
}
