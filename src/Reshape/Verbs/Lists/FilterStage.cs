using Reshape.Execution;

namespace Reshape.Verbs;

/// <summary>
/// <c>filter</c> and <c>reject</c>: the items whose test is truthy, or if not <paramref name="wanted"/>, falsy.
/// </summary>
internal sealed class FilterStage(string name, ItemKey test, bool wanted) : ItemStage(name)
{
    protected override Sink CreateSink(Sink next) => new Run(this, test, wanted, next);

    private sealed class Run(Stage stage, ItemKey test, bool wanted, Sink next) : Sink(stage, Copying.OnlyWhatIsHeld)
    {
        private long _index;

        protected override bool Accept(Value item)
        {
            var passes = test(item, _index++).IsTruthy == wanted;
            return !passes || next.Add(item);
        }
    }
}
