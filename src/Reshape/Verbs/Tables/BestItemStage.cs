using Reshape.Execution;
using Reshape.Values;

namespace Reshape.Verbs;

/// <summary>
/// <c>minBy</c> and <c>maxBy</c>: the first item with the least or the greatest key that is not null.
/// </summary>
internal sealed class BestItemStage(ItemKey key, bool wantsGreatest) : FoldStage(wantsGreatest ? "maxBy" : "minBy")
{
    /// <summary>A partition's state is its own best item, if it has one.</summary>
    public override Split? TrySplit()
    {
        var hasKey = new FilterStage(Name, (item, index) => !key(item, index).IsNullOrMissing, wanted: true)
        {
            Span = Span,
        };
        var best = new SortStage(Name, [new(key, wantsGreatest)], limit: 1) { Span = Span };
        return new([hasKey, best], [this]);
    }

    protected override Fold CreateFold() => new Run(this, key, direction: wantsGreatest ? 1 : -1);

    private sealed class Run(Stage stage, ItemKey key, int direction) : Fold(stage, Copying.OnlyWhatIsHeld)
    {
        private long _index;
        private Value _bestKey;
        private Value _best;

        public override void Merge(Fold later) => Consider(((Run)later)._bestKey, ((Run)later)._best);

        protected override bool Accept(Value item)
        {
            Consider(key(item, _index++), item);
            return true;
        }

        protected override Value Finish() => _best.OrNull();

        private void Consider(Value itemKey, Value item)
        {
            if (itemKey.IsNullOrMissing)
                return;
            if (!_bestKey.IsMissing && Math.Sign(Ordering.Compare(itemKey, _bestKey)) != direction)
                return;
            _bestKey = Hold(itemKey);
            _best = Hold(item);
        }
    }
}
