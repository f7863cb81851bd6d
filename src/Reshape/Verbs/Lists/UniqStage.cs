using Reshape.Execution;
using Reshape.Values;
using Reshape.Values.Json;

namespace Reshape.Verbs;

/// <summary><c>uniq</c>: the first item for each distinct key.</summary>
internal sealed class UniqStage(ItemKey key, IEqualityComparer<Value>? comparer = null) : ItemStage("uniq")
{
    public override bool IsStateless => false;

    protected override Sink CreateSink(Sink next) => new Run(this, key, comparer, next);

    private sealed class Run(Stage stage, ItemKey key, IEqualityComparer<Value>? comparer, Sink next)
        : Sink(stage, Copying.OnlyWhatIsHeld)
    {
        private DistinctKeys _seen = null!;
        private long _index;

        // Only the first sight of a key must be settled in order. Other threads can drop the repeats of known ones.
        public override DropTest? CreateDropTest() => Stage!.ReadsIndex ? null : (_seen as PackedKeys)?.CreateTest(key);

        public override void Begin(ItemSource source)
        {
            base.Begin(source);
            // !Ref a is no repeat of !GetAtt a.
            var sameness = comparer ?? (OriginText.AnyHasTags ? Marks.Comparer : null);
            _seen = DistinctKeys.Create(source, sameness, new KeyEncoder(isForSorting: false), keepsKeys: false);
        }

        protected override bool Accept(Value item)
        {
            var known = _seen.Count;
            var isRepeat = _seen.NumberOf(key(item, _index++).OrNull()) < known;
            return isRepeat || next.Add(item);
        }
    }
}
