using Reshape.Execution;
using Reshape.Values;

namespace Reshape.Verbs;

/// <summary><c>toObject</c>: the last item for each key, which keeps its first place.</summary>
internal sealed class ToObjectStage(GroupKey key, ItemKey? value) : FoldStage("toObject")
{
    public override bool CanMerge => false;

    public override Split? TrySplit() => Split.PassingItems(this);

    protected override Fold CreateFold() => new Run(this, key, value);

    private sealed class Run(Stage stage, GroupKey key, ItemKey? value) : Fold(stage, Copying.OnlyWhatIsHeld)
    {
        private readonly ObjectBuilder _result = new();
        private long _index;

        protected override bool Accept(Value item)
        {
            Value single = default;
            Value member = default;
            foreach (var name in key.KeysOf(item, _index, ref single))
            {
                if (member.IsMissing)
                    member = Hold(value is null ? item : value(item, _index).OrNull());
                _result.Set(Strings.TextOf(name), member);
            }

            _index++;
            return true;
        }

        protected override Value Finish() => _result.Build();
    }
}
