namespace Reshape.Execution;

/// <summary>
/// A stage that turns items into items, one at a time, as <c>map</c> and <c>filter</c> do. Several in a row run as one
/// loop.
/// </summary>
internal abstract class ItemStage(string name) : Stage(name)
{
    /// <summary>
    /// Whether each item is handled with no regard to the others, so threads can share the items out.
    /// </summary>
    public virtual bool IsStateless => !ReadsIndex;

    /// <summary>Starts one run, which hands its results to <paramref name="next"/>.</summary>
    public Sink Open(Sink next, ItemSource source)
    {
        var sink = CreateSink(next);
        sink.Begin(source);
        return sink;
    }

    public override Value Apply(Value subject) => subject.IsArray ? Chain.Fuse([this], subject) : PassNull(subject);

    protected abstract Sink CreateSink(Sink next);
}
