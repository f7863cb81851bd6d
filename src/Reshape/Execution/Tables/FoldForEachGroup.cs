namespace Reshape.Execution;

/// <summary>The states of any plan, as a fold of its own for each group. It costs several objects a group.</summary>
internal sealed class FoldForEachGroup(StreamPlan plan, ItemSource source) : GroupStates
{
    private readonly PagedArray<State> _states = new();

    public override void Add(int group, Value item)
    {
        ref var state = ref _states.GetOrAdd(group);
        state.Fold ??= plan.Open(source);
        if (!state.IsDone)
            state.IsDone = !state.Fold.Add(item);
    }

    public override void Merge(GroupStates later, ReadOnlySpan<int> groups)
    {
        var others = ((FoldForEachGroup)later)._states;
        for (var i = 0; i < groups.Length; i++)
        {
            ref var state = ref _states.GetOrAdd(groups[i]);
            if (state.Fold is null)
                state = others[i];
            else
                state.Fold.Merge(others[i].Fold!);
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

    public override void Clear() => _states.Clear();

    private struct State
    {
        public Fold? Fold;

        /// <summary>Whether the fold wants no more items, as after <c>first()</c>.</summary>
        public bool IsDone;
        public Value Answer;
    }
}
