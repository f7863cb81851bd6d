using Reshape.Execution;

namespace Reshape.Verbs;

/// <summary><c>find</c>, or <c>first</c> if there is no test. It stops reading at what it finds.</summary>
internal sealed class FindStage(ItemKey? test) : FoldStage(test is null ? "first" : "find")
{
    public override long? ItemsWanted => test is null ? 1 : null;

    public override bool CanMerge => false;

    public override Fold Open(bool keeps) => new Run(this, test, keeps);

    private sealed class Run(Stage stage, ItemKey? test, bool keeps) : Fold(stage)
    {
        private long _index;
        private Value _found;

        protected override bool Accept(Value item)
        {
            if (_found.IsMissing && (test is null || test(item, _index++).IsTruthy))
                _found = Hold(item, keeps);
            return _found.IsMissing;
        }

        protected override Value Finish() => test is null ? _found.OrNull() : _found;
    }
}
