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
    private readonly bool _runsCallerCode;
    private readonly Fold? _fold;
    private readonly Sink _head;

    // The leading filters, and what comes after them. Threads can run those even when nothing else can be shared out.
    private readonly int _filters;
    private readonly Sink _afterFilters;

    private Input? _input;
    private long _count;

    public RecordRun(StreamPlan plan, ResultWriter writer, bool runsCallerCode, int threads)
    {
        (_plan, _writer, _runsCallerCode, Threads) = (plan, writer, runsCallerCode, threads);
        while (_filters < plan.Stateless && plan.Items[_filters] is FilterStage)
            _filters++;
        _fold = plan.GivesItems ? null : plan.OpenEnd(keeps: true);
        _afterFilters = Chain.Connect(
            plan.Items.AsSpan(_filters),
            _fold ?? (Sink)new Outlet(writer.AddItem),
            keeps: true
        );
        _head = Chain.Connect(plan.Items.AsSpan(0, _filters), _afterFilters, keeps: true);
    }

    public override int Threads { get; }

    public bool WantsMore { get; private set; } = true;

    /// <summary>How many inputs it has read.</summary>
    public int Inputs { get; private set; }

    public void Read(Input input)
    {
        (_input, _count) = (input, 0);
        Inputs++;
        WantsMore = WantsMore && input.ReadRecords(this);
    }

    public override bool Add(Value record) => Add(_head, Lend(record), _count++);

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
        catch (ReshapeDataException error) when (Inputs == 1 && error.InFile(_input!.FileName).PassOn())
        {
            throw;
        }
        _writer.Write(result);
        return result;
    }

    // A caller's code may keep what it is given, while the reader fills its buffer again.
    private Value Lend(Value record) =>
        !_runsCallerCode ? record
        : record.IsContainer && record.Container is ParsedContainer parsed ? new Value(parsed.Lend())
        : Detaching.Keep(record);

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
        (error.Line, error.Record) = (_input.Line, index + 1);
        return error.InFile(_input.FileName);
    }

    private sealed class Outlet(Action<Value> add) : Sink(null)
    {
        protected override bool Accept(Value item)
        {
            add(item);
            return true;
        }
    }
}
