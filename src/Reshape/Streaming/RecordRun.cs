using Reshape.Execution;
using Reshape.Values;

namespace Reshape.Streaming;

/// <summary>One run of a chain over records, from one input or several, which count as one array.</summary>
internal sealed partial class RecordRun : RecordConsumer
{
    private readonly StreamPlan _plan;
    private readonly ResultWriter _writer;
    private readonly RunOptions _options;
    private readonly MemoryShare? _memory;
    private readonly CallerWatch _watch;
    private readonly int _threads;
    private readonly Fold? _fold;
    private readonly Sink _head;

    // What comes after the leading stages that need no order. Threads can run those even if nothing else can be shared.
    private readonly Sink[] _ordered;

    private Input? _input;
    private long _count;
    private volatile bool _isTooLargeForBlocks;

    public RecordRun(StreamPlan plan, ResultWriter writer, RunOptions options, MemoryShare? memory)
        : this(plan, writer, options, memory, new CallerWatch(allowsThreads: options.Threads is not null)) { }

    private RecordRun(StreamPlan plan, ResultWriter writer, RunOptions options, MemoryShare? memory, CallerWatch watch)
    {
        _plan = plan;
        _writer = writer;
        _options = options;
        _memory = memory;
        _watch = watch;
        _threads = Shortcuts.AreOn ? options.Threads ?? Environment.ProcessorCount : 1;

        _fold = plan.GivesItems ? null : plan.OpenEnd(ItemSource.Stream);
        var end = _fold ?? (Sink)new Outlet(writer.AddItem);
        _ordered = Chain.ConnectAll(plan.Items.AsSpan(plan.Stateless), end, ItemSource.Stream);
        _head = Chain.Connect(plan.Shared, _ordered[0], ItemSource.Stream);
        if (memory is not null)
            Array.ForEach(_ordered, sink => sink.LimitMemory(memory));
    }

    public override int Threads => _watch.NeedsOneThread ? 1 : _threads;

    public bool WantsMore { get; private set; } = true;

    /// <summary>How many inputs it has read.</summary>
    public int Inputs { get; private set; }

    // About as many as a chunk of text holds.
    private int ShareRows => Math.Max(1, _options.ChunkBytes / 128);

    private string? OnlyFileName => Inputs == 1 ? _input!.FileName : null;

    public void Read(Input input)
    {
        _watch.WatchThisThread(isAheadOfTurn: false);
        _input = input;
        _count = 0;
        Inputs++;
        WantsMore = WantsMore && input.ReadRecords(this);
    }

    public override bool Add(Value record) => Add(_head, CopyIfWatched(record), _count++);

    public override void Flush() => _writer.Flush();

    /// <summary>
    /// Writes what is left to write, and gives the result. An array that was written as it came is given as an empty
    /// one.
    /// </summary>
    public Value Finish()
    {
        Drain();
        if (_fold is null)
        {
            _writer.EndItems();
            return Value.EmptyArray;
        }
        Value result;
        try
        {
            var rest = _fold.GivesRows ? new StreamPlan(_plan.Rest) : null;
            var rows = rest is { NeedsWholeList: false } ? _fold.ToRows(Threads) : null;
            if (rows is not null && (rows.Count > ShareRows || rows.HasMore))
                return RunOnRows(rows, rest!);
            result = _plan.Finish(rows?.ToList() ?? _fold.Result());
        }
        catch (ReshapeDataException error) when (error.InFile(OnlyFileName).PassOn())
        {
            throw;
        }
        _writer.Write(result);
        return result;
    }

    private void Drain()
    {
        try
        {
            Array.ForEach(_ordered, sink => sink.Drain());
        }
        catch (ReshapeDataException error) when (error.InFile(OnlyFileName).PassOn())
        {
            throw;
        }
    }

    /// <summary>Streams a long answer of the fold through the remaining stages, so it is never one list.</summary>
    private Value RunOnRows(Rows rows, StreamPlan rest)
    {
        var run = new RecordRun(rest, _writer, _options, _memory, _watch);
        run.Read(new RowsInput(rows, _plan.FoldStage!.Origin, ShareRows));
        return run.Finish();
    }

    // Safety does not rest on this, since each callback gets a copy in any case. One copy for all of them costs less.
    private Value CopyIfWatched(Value record) => _watch.WasReached ? BufferSafety.CopyRecord(record) : record;

    private bool Add(Sink sink, Value record, long index)
    {
        try
        {
            return sink.Add(record);
        }
        catch (ReshapeDataException error) when (_input!.Locate(error, index).PassOn())
        {
            throw;
        }
    }

    /// <summary>The end of a chain, which hands each item to something that uses it at once.</summary>
    private sealed class Outlet(Action<Value> add, Action<RecordBlock, ReadOnlySpan<int>>? addBlock = null)
        : Sink(null, Copying.OnlyWhatIsHeld)
    {
        public override void AddBlock(RecordBlock block, ReadOnlySpan<int> rows)
        {
            if (addBlock is null)
                base.AddBlock(block, rows);
            else
                addBlock(block, rows);
        }

        protected override bool Accept(Value item)
        {
            add(item);
            return true;
        }
    }
}
