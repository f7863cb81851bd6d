using Reshape.Execution;
using Reshape.Paths;
using Reshape.Values;

namespace Reshape.Streaming;

/// <summary>
/// Feeds the rows of a fold to the stages after it, as if they were an input. Threads each take a share of rows, and
/// commit their work in order. A share that fails is done again by one thread, which finds the same first error as
/// ever.
/// </summary>
/// <param name="rows">The fold's answer.</param>
/// <param name="origin">How messages name the fold.</param>
/// <param name="shareRows">How many rows a thread takes at a time.</param>
internal sealed class RowsInput(Rows rows, string origin, int shareRows) : Input(fileName: null)
{
    private readonly object _turn = new();

    // The first row that no thread has taken, and the first that has not been committed.
    private long _taken;
    private int _committed;
    private bool _isStopped;
    private bool _wantsMore = true;

    public override DataFormat Format => DataFormat.JsonLines;

    public override InputShape Shape => InputShape.Array;

    public override ReshapeException Locate(ReshapeException error, long index) =>
        ErrorPlaces.TraceBack(error.Under(index), Value.Missing, Value.Missing, origin);

    public override bool ReadRecords(RecordConsumer consumer)
    {
        while (ReadStretch(consumer))
        {
            if (!rows.MoveOn())
                return true;
            _committed = 0;
        }

        return false;
    }

    private bool ReadStretch(RecordConsumer consumer)
    {
        while (_committed < rows.Count && _wantsMore)
        {
            for (var end = EndOfShare(_committed); _committed < end; _committed++)
            {
                if (!consumer.Add(rows[_committed]))
                    return false;
            }

            var threads = consumer.Threads;
            if (threads == 1 || _committed == rows.Count)
                continue;
            _taken = _committed;
            _isStopped = false;

            // A batch marks its thread as working ahead, so this one only waits.
            Workers.RunAll(threads, () => Work(consumer));
        }
        return _wantsMore;
    }

    private int EndOfShare(long start) => (int)Math.Min(rows.Count, start + shareRows);

    private void Work(RecordConsumer consumer)
    {
        try
        {
            Batch? batch = null;
            var block = new RecordBlock();
            while (TakeShare() is { } start)
            {
                if (batch is not { CanCommit: true, IsWorthReusing: true })
                    batch = consumer.CreateBatch();
                var isClean = TryFill(batch, block, start);
                if (!WaitForTurn(start))
                    return;
                if (!isClean || !batch.CanCommit)
                {
                    Stop();
                    return;
                }
                _wantsMore = batch.Commit();
                PassTurn(EndOfShare(start));
            }
        }
        catch
        {
            Stop();
            throw;
        }
    }

    private bool TryFill(Batch batch, RecordBlock block, int start)
    {
        try
        {
            batch.Begin();
            var end = EndOfShare(start);
            for (var first = start; first < end; first += Math.Min(RecordBlock.Capacity, end - first))
                Add(batch, block, first, Math.Min(RecordBlock.Capacity, end - first));
            return true;
        }
        catch (Exception)
        {
            return false;
        }
    }

    private void Add(Batch batch, RecordBlock block, int first, int count)
    {
        if (batch.TakesBlocks && rows.TryFill(block, first, count))
        {
            for (var row = 0; row < count; row++)
                block.Positions[row] = first + row;
            batch.Add(block, count);
            return;
        }

        for (var i = first; i < first + count; i++)
            batch.Add(rows[i], i);
    }

    private int? TakeShare()
    {
        lock (_turn)
        {
            if (_isStopped || _taken >= rows.Count)
                return null;
            _taken += shareRows;
            return (int)(_taken - shareRows);
        }
    }

    private bool WaitForTurn(int start)
    {
        lock (_turn)
        {
            while (_committed < start && !_isStopped)
                Monitor.Wait(_turn);
            return !_isStopped;
        }
    }

    private void PassTurn(int committed)
    {
        lock (_turn)
        {
            _committed = committed;
            _isStopped |= !_wantsMore;
            Monitor.PulseAll(_turn);
        }
    }

    private void Stop()
    {
        lock (_turn)
        {
            _isStopped = true;
            Monitor.PulseAll(_turn);
        }
    }
}
