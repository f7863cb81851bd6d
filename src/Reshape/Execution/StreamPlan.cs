using Reshape.Paths;

namespace Reshape.Execution;

/// <summary>
/// A chain split for items that arrive one at a time: item stages, then perhaps a fold, then the stages that need a
/// whole value.
/// </summary>
internal sealed class StreamPlan
{
    public StreamPlan(Stage[] stages)
    {
        var streamed = new List<Stage>();
        var used = 0;
        for (; used < stages.Length && streamed is [] or [.., ItemStage]; used++)
            streamed.AddRange(stages[used].ForStream() ?? [stages[used]]);
        Stage[] all = [.. streamed, .. stages.AsSpan(used)];
        var fused = all is [ItemStage or Execution.FoldStage, ..] ? Chain.CountFused(all) : 0;
        FoldStage = fused > 0 ? all[fused - 1] as FoldStage : null;
        Items = all[..(FoldStage is null ? fused : fused - 1)];
        Rest = all[fused..];
        while (Stateless < Items.Length && ((ItemStage)Items[Stateless]).IsStateless)
            Stateless++;
    }

    public Stage[] Items { get; }

    /// <summary>How many of the item stages, from the first, threads can share out.</summary>
    public int Stateless { get; }

    public FoldStage? FoldStage { get; }

    public Stage[] Rest { get; }

    /// <summary>
    /// Whether the items that come out of the item stages are the result, so that they can be written as they come.
    /// </summary>
    public bool GivesItems => FoldStage is null && Rest.Length == 0;

    public bool CanMerge => Stateless == Items.Length && FoldStage is not { CanMerge: false };

    /// <summary>Starts one run of the whole chain.</summary>
    public Fold Open(bool keeps)
    {
        var end = OpenEnd(keeps);
        return Items.Length == 0 && Rest.Length == 0 ? end : new Run(this, Chain.Connect(Items, end, keeps), end);
    }

    /// <summary>Starts what the item stages feed.</summary>
    public Fold OpenEnd(bool keeps) => FoldStage?.Open(keeps) ?? new Collector(keeps);

    /// <summary>Runs the remaining stages on the answer of what <see cref="OpenEnd"/> gave.</summary>
    public Value Finish(Fold end)
    {
        var folded = end.Result();
        try
        {
            return Chain.Run(Rest, folded);
        }
        catch (ReshapeDataException error)
            when ((FoldStage ?? Items.LastOrDefault()) is { } last
                && ErrorPlaces.TraceBack(error, default, folded, last.Origin).PassOn()
            )
        {
            throw;
        }
    }

    private sealed class Run(StreamPlan plan, Sink head, Fold end) : Fold(null)
    {
        private Fold End => end;

        public override void Merge(Fold later) => end.Merge(((Run)later).End);

        protected override bool Accept(Value item) => head.Add(item);

        protected override Value Finish() => plan.Finish(end);
    }
}
