using Reshape.Execution;
using Reshape.Values;
using Reshape.Values.Json;
using Reshape.Verbs;

namespace Reshape.Streaming;

/// <summary>One run of a chain over records, from one input or several, which count as one array.</summary>
internal sealed partial class RecordRun : RecordConsumer
{
    private readonly StreamPlan _plan;
    private readonly ResultWriter _writer;
    private readonly CallerWatch _watch;
    private readonly int _threads;
    private readonly Fold? _fold;
    private readonly Sink _head;

    // The leading filters, and what comes after them. Threads can run those even when nothing else can be shared out.
    private readonly int _filters;
    private readonly Sink _afterFilters;

    private Input? _input;
    private long _count;

    public RecordRun(StreamPlan plan, ResultWriter writer, int? threads)
    {
        _plan = plan;
        _writer = writer;
        _threads = Shortcuts.AreOn ? threads ?? Environment.ProcessorCount : 1;
        _watch = new CallerWatch(allowsThreads: threads is not null);
        while (_filters < plan.Stateless && plan.Items[_filters] is FilterStage)
            _filters++;

        _fold = plan.GivesItems ? null : plan.OpenEnd(ItemSource.Stream);
        var end = _fold ?? (Sink)new Outlet(writer.AddItem);
        _afterFilters = Chain.Connect(plan.Items.AsSpan(_filters), end, ItemSource.Stream);
        _head = Chain.Connect(plan.Items.AsSpan(0, _filters), _afterFilters, ItemSource.Stream);
    }

    public override int Threads => _watch.NeedsOneThread ? 1 : _threads;

    public bool WantsMore { get; private set; } = true;

    /// <summary>How many inputs it has read.</summary>
    public int Inputs { get; private set; }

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
        if (_fold is null)
        {
            _writer.EndItems();
            return Value.EmptyArray;
        }
        Value result;
        try
        {
            result = _plan.Finish(_fold);
        }
        catch (ReshapeDataException error) when (error.InFile(OnlyFileName).PassOn())
        {
            throw;
        }
        _writer.Write(result);
        return result;
    }

    // Safety does not rest on this, since each callback gets a copy in any case. One copy for all of them costs less.
    private Value CopyIfWatched(Value record) => _watch.WasReached ? BufferSafety.CopyRecord(record) : record;

    private bool Add(Sink sink, Value record, long index)
    {
        try
        {
            return sink.Add(record);
        }
        catch (ReshapeDataException error) when (Locate(error, index).PassOn())
        {
            throw;
        }
    }

    private ReshapeException Locate(ReshapeException error, long index)
    {
        if (_input!.Shape == InputShape.Array)
            error.Parts.Insert(0, new PathPart(null, index));
        error.Line = _input.Line;
        error.Record = index + 1;
        return error.InFile(_input.FileName);
    }

    /// <summary>The end of a chain, which hands each item to something that uses it at once.</summary>
    private sealed class Outlet(Action<Value> add) : Sink(null, Copying.OnlyWhatIsHeld)
    {
        protected override bool Accept(Value item)
        {
            add(item);
            return true;
        }
    }
}
