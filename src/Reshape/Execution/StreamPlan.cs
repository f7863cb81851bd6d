using Reshape.Paths;
using Reshape.Values;

namespace Reshape.Execution;

/// <summary>
/// A chain split for items that arrive one at a time: item stages, then perhaps a fold, then the stages that need a
/// whole value.
/// </summary>
internal sealed class StreamPlan
{
    public StreamPlan(Stage[] stages)
    {
        var all = Shortcuts.AreOn ? InStreamingForm(stages) : stages;
        var canStream = Shortcuts.AreOn && all is [ItemStage or Execution.FoldStage, ..];
        var fused = canStream ? Chain.CountFused(all) : 0;
        FoldStage = fused > 0 ? all[fused - 1] as FoldStage : null;
        Items = all[..(FoldStage is null ? fused : fused - 1)];
        Rest = all[fused..];
        while (Stateless < Items.Length && ((ItemStage)Items[Stateless]).IsStateless)
            Stateless++;
    }

    /// <summary>The item stages at the start, which each item goes through as it arrives.</summary>
    public Stage[] Items { get; }

    /// <summary>How many of the item stages, from the first, threads can share out.</summary>
    public int Stateless { get; }

    /// <summary>Those item stages.</summary>
    public ReadOnlySpan<Stage> Shared => Items.AsSpan(0, Stateless);

    public FoldStage? FoldStage { get; }

    /// <summary>The stages that run on the fold's answer, or on the list of all items if there is no fold.</summary>
    public Stage[] Rest { get; }

    /// <summary>
    /// Whether the items that come out of the item stages are the result, so that they can be written as they come.
    /// </summary>
    public bool GivesItems => FoldStage is null && Rest.Length == 0;

    /// <summary>Whether threads can each run all of it, up to the fold, on their own share of the items.</summary>
    public bool CanMerge => Stateless == Items.Length && FoldStage is not { CanMerge: false };

    /// <summary>Whether it needs all the items as one list before it can do anything.</summary>
    public bool NeedsWholeList => Items.Length == 0 && FoldStage is null && Rest.Length > 0;

    /// <summary>How many of its stages share the memory of a run.</summary>
    public int SpillingStages => All.Count(stage => stage.MaySpill);

    private Stage[] All => FoldStage is null ? [.. Items, .. Rest] : [.. Items, FoldStage, .. Rest];

    /// <summary>Splits it at the first stage that gathers items.</summary>
    /// <param name="obstacle">
    /// That stage, if no part of its work can be done on a partition. The split then passes all the items on to it.
    /// </param>
    public Split Split(out Stage? obstacle)
    {
        obstacle = null;
        var (shared, others) = (All[..Stateless], All[Stateless..]);
        if (others is not [var first, .. var rest])
            return new(shared, []);

        var takesItems = Stateless < Items.Length || FoldStage is not null;
        if (takesItems && !first.ReadsIndex && first.TrySplit() is var (partial, combine))
            return new([.. shared, .. partial], [.. combine, .. rest]);
        if (takesItems || NeedsWholeList)
            obstacle = first;
        return new(shared, others);
    }

    /// <summary>Starts one run of the whole chain.</summary>
    public Fold Open(ItemSource source)
    {
        var end = OpenEnd(source);
        if (Items.Length == 0 && Rest.Length == 0)
            return end;
        return new Run(this, Chain.ConnectAll(Items, end, source), end);
    }

    /// <summary>Starts a run of the whole chain for each of many groups.</summary>
    public GroupStates OpenGroups(ItemSource source)
    {
        if (Items.Length > 0 || FoldStage?.OpenGroups(source) is not { } states)
            return new FoldForEachGroup(this, source);
        return Rest.Length == 0 ? states : new GroupsWithRest(this, states);
    }

    /// <summary>Starts what the item stages feed.</summary>
    public Fold OpenEnd(ItemSource source) => FoldStage?.Open(source) ?? Collector.Open(source);

    /// <summary>Runs the remaining stages on the answer of what <see cref="OpenEnd"/> gave.</summary>
    public Value Finish(Value folded)
    {
        try
        {
            return Chain.Run(Rest, folded);
        }
        catch (ReshapeDataException error) when (TraceBack(error, folded).PassOn())
        {
            throw;
        }
    }

    /// <summary>Swaps the leading stages for those that do the same an item at a time, where there are such.</summary>
    private static Stage[] InStreamingForm(Stage[] stages)
    {
        var streamed = new List<Stage>();
        var used = 0;
        // One stage can become several. Once any of them gathers, what follows gets a value and no longer a stream.
        for (; used < stages.Length && streamed.TrueForAll(stage => stage is ItemStage); used++)
            streamed.AddRange(stages[used].ForStream() ?? [stages[used]]);
        return [.. streamed, .. stages.AsSpan(used)];
    }

    // The items are gone by now, so the place can only be given within the fold's answer.
    private ReshapeException TraceBack(ReshapeException error, Value folded)
    {
        var last = FoldStage ?? Items.LastOrDefault();
        return last is null ? error : ErrorPlaces.TraceBack(error, Value.Missing, folded, last.Origin);
    }

    private sealed class GroupsWithRest(StreamPlan plan, GroupStates folds) : GroupStates
    {
        public override long Bytes => folds.Bytes;

        public override bool HoldsItems => folds.HoldsItems;

        private GroupStates Folds => folds;

        public override void Release(int group) => folds.Release(group);

        public override void Add(int group, Value item) => folds.Add(group, item);

        public override void AddBlock(ReadOnlySpan<int> groups, RecordBlock block, ReadOnlySpan<int> rows) =>
            folds.AddBlock(groups, block, rows);

        public override void Merge(GroupStates later, ReadOnlySpan<int> groups) =>
            folds.Merge(((GroupsWithRest)later).Folds, groups);

        public override Value Result(int group) => plan.Finish(folds.Result(group));

        public override void Clear() => folds.Clear();
    }

    private sealed class Run(StreamPlan plan, Sink[] sinks, Fold end) : Fold(null, Copying.OnlyWhatIsHeld)
    {
        public override long Bytes
        {
            get
            {
                var bytes = 0L;
                foreach (var sink in sinks)
                    bytes += sink.Bytes;
                return bytes;
            }
        }
        private Fold End => end;

        public override void Merge(Fold later) => end.Merge(((Run)later).End);

        public override void AddBlock(RecordBlock block, ReadOnlySpan<int> rows) => sinks[0].AddBlock(block, rows);

        protected override bool Accept(Value item) => sinks[0].Add(item);

        protected override Value Finish() => plan.Finish(end.Result());
    }
}
