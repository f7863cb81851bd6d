namespace Reshape.Execution;

/// <summary>A stage that takes items one at a time, and gives one value at the end.</summary>
internal abstract class FoldStage(string name) : Stage(name)
{
    /// <summary>
    /// Whether folds over consecutive runs of items can be merged into just what one fold would have given.
    /// </summary>
    public virtual bool CanMerge => !ReadsIndex;

    /// <summary>
    /// Starts one run. If <paramref name="keeps"/>, the items are borrowed from a stream, and whatever is held on to
    /// must be copied.
    /// </summary>
    public abstract Fold Open(bool keeps);

    public override Value Apply(Value subject) => subject.IsArray ? Chain.Fuse([this], subject) : PassNull(subject);
}
