using Reshape.Execution;

namespace Reshape.Verbs;

/// <summary><c>uniq</c>: the first item for each distinct key.</summary>
internal sealed class UniqStage(ItemKey key, IEqualityComparer<Value>? comparer = null) : ItemStage("uniq")
{
    public override bool IsStateless => false;

    protected override Sink CreateSink(Sink next) => new Run(this, key, new HashSet<Value>(comparer), next);

    private sealed class Run(Stage stage, ItemKey key, HashSet<Value> seen, Sink next)
        : Sink(stage, Copying.OnlyWhatIsHeld)
    {
        private long _index;

        protected override bool Accept(Value item)
        {
            var value = key(item, _index++).OrNull();
            if (seen.Contains(value))
                return true;
            seen.Add(Hold(value));
            return next.Add(item);
        }
    }
}
