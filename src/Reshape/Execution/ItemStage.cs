namespace Reshape.Execution;

/// <summary>A stage that turns items into items, one at a time, so that it fuses with its neighbours.</summary>
internal abstract class ItemStage(string name) : Stage(name)
{
    /// <summary>
    /// Whether each item is handled with no regard to the others, so that threads can share the items out.
    /// </summary>
    public virtual bool IsStateless => !ReadsIndex;

    /// <summary>
    /// Starts one run. If <paramref name="keeps"/>, the items are borrowed from a stream, and whatever is held on to
    /// must be copied.
    /// </summary>
    public abstract Sink Open(Sink next, bool keeps);

    public override Value Apply(Value subject) => subject.IsArray ? Chain.Fuse([this], subject) : PassNull(subject);
}
