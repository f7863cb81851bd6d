using System.Runtime.ExceptionServices;
using Reshape.Values;

namespace Reshape.Execution;

/// <summary>
/// Runs several chains over the same items at once, and computes a value from their answers:
/// <c>{n: count(), total: sum(.x)}</c> with no list kept.
/// </summary>
/// <param name="parts">
/// Each chain, and whether its answer may go unused, in which case its error must wait until the answer is asked for.
/// </param>
/// <param name="combine">Gets a function from a part's number to its answer.</param>
internal sealed class CombinedStage((StreamPlan Plan, bool IsOptional)[] parts, Func<Func<int, Value>, Value> combine)
    : FoldStage("the expression")
{
    private readonly (StreamPlan Plan, bool IsOptional)[] _parts = parts;
    private readonly Func<Func<int, Value>, Value> _combine = combine;

    public override bool CanMerge => Array.TrueForAll(_parts, part => part.Plan.CanMerge);

    /// <summary>
    /// Set if the value is just an object with these keys, which has the answer of each part in turn.
    /// </summary>
    public KeyLayout? Layout { get; init; }

    private bool HasOptionalParts => Array.Exists(_parts, part => part.IsOptional);

    public override GroupStates? OpenGroups(ItemSource source)
    {
        if (HasOptionalParts)
            return null;
        return new Groups(this, Array.ConvertAll(_parts, part => part.Plan.OpenGroups(source)));
    }

    /// <summary>A state has, for each part, a list of its states, or else the reason why it failed.</summary>
    public override Split? TrySplit()
    {
        var splits = Array.ConvertAll(_parts, part => part.Plan.Split(out _));
        var partial = _parts.Select((part, i) => (new StreamPlan(splits[i].Partial), part.IsOptional));
        var combine = _parts.Select(
            (part, i) => (new StreamPlan([new StatesOfPart(i), .. splits[i].Combine]), part.IsOptional)
        );
        return new(
            [new CombinedStage([.. partial], Save) { Span = Span }, Split.AsState],
            [new CombinedStage([.. combine], _combine) { Span = Span, Layout = Layout }]
        );

        Value Save(Func<int, Value> answerOf) =>
            Value.Array(
                _parts.Select(
                    (part, i) =>
                    {
                        try
                        {
                            return answerOf(i);
                        }
                        catch (ReshapeDataException error) when (part.IsOptional)
                        {
                            return error.Reason;
                        }
                    }
                )
            );
    }

    protected override Fold CreateFold() => new Run(this);

    /// <summary>Each part keeps its own states for all the groups.</summary>
    private sealed class Groups(CombinedStage stage, GroupStates[] parts) : GroupStates
    {
        public override (KeyLayout, GroupStates[])? Fields => stage.Layout is { } layout ? (layout, parts) : null;

        public override long Bytes
        {
            get
            {
                var bytes = 0L;
                foreach (var part in parts)
                    bytes += part.Bytes;
                return bytes;
            }
        }

        public override bool HoldsItems { get; } = Array.Exists(parts, part => part.HoldsItems);

        private GroupStates[] Parts => parts;

        public override void Release(int group) => Array.ForEach(parts, part => part.Release(group));

        public override void AddBlock(ReadOnlySpan<int> groups, RecordBlock block, ReadOnlySpan<int> rows)
        {
            foreach (var part in parts)
                part.AddBlock(groups, block, rows);
        }

        public override void Add(int group, Value item)
        {
            foreach (var part in parts)
                part.Add(group, item);
        }

        public override void Merge(GroupStates later, ReadOnlySpan<int> groups)
        {
            for (var i = 0; i < parts.Length; i++)
                parts[i].Merge(((Groups)later).Parts[i], groups);
        }

        public override Value Result(int group)
        {
            try
            {
                return stage._combine(i => parts[i].Result(group));
            }
            catch (ReshapeDataException error) when (error.InProgram(stage.Span).PassOn())
            {
                throw;
            }
        }

        public override void Clear() => Array.ForEach(parts, part => part.Clear());
    }

    private sealed class Run(CombinedStage stage) : Fold(stage, Copying.OnlyWhatIsHeld)
    {
        private readonly Part[] _parts = new Part[stage._parts.Length];

        public override long Bytes => _parts.Sum(part => part.Fold.Bytes);

        public override void Begin(ItemSource source)
        {
            base.Begin(source);
            for (var i = 0; i < _parts.Length; i++)
                _parts[i].Fold = stage._parts[i].Plan.Open(source);
        }

        public override void Merge(Fold later)
        {
            var others = ((Run)later)._parts;
            for (var i = 0; i < _parts.Length; i++)
            {
                // The earliest error of a part is the one to report.
                if (_parts[i].Fold is Failure)
                    continue;
                if (others[i].Fold is Failure)
                    _parts[i] = others[i];
                else
                    _parts[i].Fold.Merge(others[i].Fold);
            }
        }

        public override void AddBlock(RecordBlock block, ReadOnlySpan<int> rows)
        {
            // An error that waits must be the first one, and have its place.
            if (stage.HasOptionalParts)
            {
                base.AddBlock(block, rows);
                return;
            }

            foreach (var part in _parts)
                part.Fold.AddBlock(block, rows);
        }

        protected override bool Accept(Value item)
        {
            var anyWantsMore = _parts.Length == 0;
            for (var i = 0; i < _parts.Length; i++)
            {
                ref var part = ref _parts[i];
                if (part.IsDone)
                    continue;
                var wantsMore = stage._parts[i].IsOptional ? AddOrDefer(ref part, item) : part.Fold.Add(item);
                part.IsDone = !wantsMore;
                anyWantsMore |= wantsMore;
            }
            return anyWantsMore;
        }

        protected override Value Finish()
        {
            var answers = new Value?[_parts.Length];
            return stage._combine(i => answers[i] ??= _parts[i].Fold.Result());
        }

        private static bool AddOrDefer(ref Part part, Value item)
        {
            try
            {
                return part.Fold.Add(item);
            }
            catch (ReshapeDataException error)
            {
                error.PlaceInResult ??= error.Parts.Count > 0 ? $"at {error.Path} in one of the items" : null;
                error.Parts.Clear();
                part.Fold = new Failure(error);
                return true;
            }
        }
    }

    private struct Part
    {
        public Fold Fold;
        public bool IsDone;
    }

    /// <summary>Stands in for a part that failed, and throws its error only if its answer is asked for.</summary>
    private sealed class Failure(ReshapeDataException error) : Fold(null, Copying.OnlyWhatIsHeld)
    {
        protected override bool Accept(Value item) => true;

        protected override Value Finish()
        {
            ExceptionDispatchInfo.Throw(error);
            return default;
        }
    }
}
