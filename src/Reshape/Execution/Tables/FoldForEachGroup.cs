namespace Reshape.Execution;

/// <summary>The states of any plan, as a fold of its own for each group. It costs several objects a group.</summary>
internal sealed class FoldForEachGroup(StreamPlan plan, ItemSource source) : GroupStates
{
    // What the objects of a fold take before it has any items.
    private const int FoldBytes = 400;

    private readonly PagedArray<State> _states = new();
    private long _foldBytes;

    public override long Bytes => _states.Bytes + _foldBytes;

    public override bool HoldsItems => true;

    public override void Add(int group, Value item)
    {
        ref var state = ref _states.GetOrAdd(group);
        state.Fold ??= plan.Open(source);
        if (!state.IsDone)
            state.IsDone = !state.Fold.Add(item);
        Measure(ref state);
    }

    public override void Merge(GroupStates later, ReadOnlySpan<int> groups)
    {
        var others = ((FoldForEachGroup)later)._states;
        for (var i = 0; i < groups.Length; i++)
        {
            ref var state = ref _states.GetOrAdd(groups[i]);
            if (state.Fold is null)
                state = others[i] with { Bytes = 0 };
            else
                state.Fold.Merge(others[i].Fold!);
            Measure(ref state);
        }
    }

    // A fold gives its answer only once, but a thread whose work was dropped may have asked for it already.
    public override Value Result(int group)
    {
        ref var state = ref _states[group];
        if (state.Fold is not null)
        {
            state.Answer = state.Fold.Result();
            state.Fold = null;
        }
        return state.Answer;
    }

    public override void Release(int group) => _states[group] = default;

    public override void Clear()
    {
        _states.Clear();
        _foldBytes = 0;
    }

    private void Measure(ref State state)
    {
        var bytes = FoldBytes + state.Fold!.Bytes;
        _foldBytes += bytes - state.Bytes;
        state.Bytes = bytes;
    }

    private struct State
    {
        public Fold? Fold;
        public long Bytes;

        /// <summary>Whether the fold wants no more items, as after <c>first()</c>.</summary>
        public bool IsDone;
        public Value Answer;
    }
}
