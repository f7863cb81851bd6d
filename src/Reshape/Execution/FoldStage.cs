namespace Reshape.Execution;

/// <summary>
/// A stage that takes items one at a time, and gives one value at the end, as <c>sum</c> and <c>sort</c> do.
/// </summary>
internal abstract class FoldStage(string name) : Stage(name)
{
    /// <summary>
    /// Whether threads can each fold a run of the items: merging their folds in order must give just what one fold
    /// would have given.
    /// </summary>
    public virtual bool CanMerge => !ReadsIndex;

    /// <summary>Starts one run.</summary>
    public virtual Fold Open(ItemSource source)
    {
        var fold = CreateFold();
        fold.Begin(source);
        return fold;
    }

    /// <summary>Starts a run for each of many groups, if it has a cheaper way than a fold for each.</summary>
    public virtual GroupStates? OpenGroups(ItemSource source) => null;

    public override Value Apply(Value subject) => subject.IsArray ? Chain.Fuse([this], subject) : PassNull(subject);

    protected abstract Fold CreateFold();
}
