using Reshape.Execution;
using Reshape.Values;

namespace Reshape.Verbs;

/// <summary><c>find</c>, or <c>first</c> if there is no test. It stops reading at what it finds.</summary>
internal sealed class FindStage(ItemKey? test) : FoldStage(test is null ? "first" : "find")
{
    public override long? ItemsWanted => test is null ? 1 : null;

    public override bool CanMerge => false;

    public override Value Apply(Value subject) =>
        test is null && subject.IsArray && Shortcuts.AreOn ? subject[0].OrNull() : base.Apply(subject);

    public override Split? TrySplit()
    {
        Stage[] matches = test is null ? [] : [new FilterStage(Name, test, wanted: true) { Span = Span }];
        return new([.. matches, WindowStage.Take(1)], [this]);
    }

    protected override Fold CreateFold() => new Run(this, test);

    private sealed class Run(Stage stage, ItemKey? test) : Fold(stage, Copying.OnlyWhatIsHeld)
    {
        private long _index;
        private Value _found;

        protected override bool Accept(Value item)
        {
            if (!_found.IsMissing)
                return false;
            if (test is not null && !test(item, _index++).IsTruthy)
                return true;
            _found = Hold(item);
            return false;
        }

        protected override Value Finish() => test is null ? _found.OrNull() : _found;
    }
}
