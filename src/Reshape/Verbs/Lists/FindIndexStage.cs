using Reshape.Execution;

namespace Reshape.Verbs;

/// <summary><c>findIndex</c>. It stops reading at what it finds.</summary>
internal sealed class FindIndexStage(ItemKey test) : FoldStage("findIndex")
{
    public override bool CanMerge => false;

    protected override Fold CreateFold() => new Run(this, test);

    private sealed class Run(Stage stage, ItemKey test) : Fold(stage, Copying.OnlyWhatIsHeld)
    {
        private long _index = -1;
        private bool _isFound;

        protected override bool Accept(Value item)
        {
            if (_isFound)
                return false;
            _index++;
            _isFound = test(item, _index).IsTruthy;
            return !_isFound;
        }

        protected override Value Finish() => _isFound ? _index : -1;
    }
}
