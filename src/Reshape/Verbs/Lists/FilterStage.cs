using Reshape.Execution;

namespace Reshape.Verbs;

/// <summary><c>filter</c> and <c>reject</c>.</summary>
internal sealed class FilterStage(string name, ItemKey test, bool wanted) : ItemStage(name)
{
    public override Sink Open(Sink next, bool keeps) => new Run(this, test, wanted, next);

    private sealed class Run(Stage stage, ItemKey test, bool wanted, Sink next) : Sink(stage)
    {
        private long _index;

        protected override bool Accept(Value item) => test(item, _index++).IsTruthy != wanted || next.Add(item);
    }
}
