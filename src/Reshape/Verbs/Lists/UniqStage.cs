using Reshape.Execution;

namespace Reshape.Verbs;

/// <summary><c>uniq</c>: the first item for each distinct key.</summary>
internal sealed class UniqStage(ItemKey key, IEqualityComparer<Value>? comparer = null) : ItemStage("uniq")
{
    public override bool IsStateless => false;

    public override Sink Open(Sink next, bool keeps) => new Run(this, key, new HashSet<Value>(comparer), next, keeps);

    private sealed class Run(Stage stage, ItemKey key, HashSet<Value> seen, Sink next, bool keeps) : Sink(stage)
    {
        private long _index;

        protected override bool Accept(Value item)
        {
            var value = key(item, _index++).OrNull();
            return seen.Contains(value) || (seen.Add(Hold(value, keeps)) && next.Add(item));
        }
    }
}
