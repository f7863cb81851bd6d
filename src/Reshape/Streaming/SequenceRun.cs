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
        _fold = plan.GivesItems ? null : plan.Open(keeps: false);
        _head = _fold ?? Chain.Connect(plan.Items, new Outlet(_ready), keeps: false);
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
        catch (ReshapeDataException error) when (Numbers(error).PassOn())
        {
            throw;
        }
    }

    public void Finish()
    {
        var result = _fold?.Result() ?? default(Value);
        foreach (
            var item in result.IsArray ? result.Items
            : result.IsMissing ? []
            : [result]
        )
            _ready.Enqueue(item);
    }

    public bool TryTake(CancellationToken cancellation, out Value result)
    {
        cancellation.ThrowIfCancellationRequested();
        return _ready.TryDequeue(out result);
    }

    private ReshapeException Numbers(ReshapeException error)
    {
        error.Record ??= _count;
        return error;
    }

    private sealed class Outlet(Queue<Value> ready) : Sink(null)
    {
        protected override bool Accept(Value item)
        {
            ready.Enqueue(item);
            return true;
        }
    }
}
