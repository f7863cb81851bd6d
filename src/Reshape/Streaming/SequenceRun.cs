using Reshape.Execution;

namespace Reshape.Streaming;

/// <summary>One run over items that the caller's loop pushes in, with the results waiting to be taken out.</summary>
internal sealed class SequenceRun
{
    private readonly Queue<Value> _ready = new();
    private readonly Fold? _fold;
    private readonly Sink _head;
    private long _count;
    private bool _wantsMore = true;

    public SequenceRun(StreamPlan plan)
    {
        _fold = plan.GivesItems ? null : plan.Open(ItemSource.Memory);
        _head = _fold ?? Chain.Connect(plan.Items, new Outlet(_ready), ItemSource.Memory);
    }

    public bool WantsMore(CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        return _wantsMore;
    }

    public void Add(Value item)
    {
        _count++;
        try
        {
            _wantsMore = _head.Add(item.OrNull());
        }
        catch (ReshapeDataException error) when (InThisRecord(error).PassOn())
        {
            throw;
        }
    }

    public void Finish()
    {
        var result = _fold?.Result() ?? default(Value);
        if (result.IsArray)
        {
            foreach (var item in result.Items)
                _ready.Enqueue(item);
        }
        else if (!result.IsMissing)
        {
            _ready.Enqueue(result);
        }
    }

    public bool TryTake(CancellationToken cancellation, out Value result)
    {
        cancellation.ThrowIfCancellationRequested();
        return _ready.TryDequeue(out result);
    }

    private ReshapeException InThisRecord(ReshapeException error)
    {
        error.Record ??= _count;
        return error;
    }

    private sealed class Outlet(Queue<Value> ready) : Sink(null, Copying.OnlyWhatIsHeld)
    {
        protected override bool Accept(Value item)
        {
            ready.Enqueue(item);
            return true;
        }
    }
}
