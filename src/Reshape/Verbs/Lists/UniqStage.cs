using Reshape.Execution;
using Reshape.Values;

namespace Reshape.Verbs;

/// <summary><c>uniq</c>: the first item for each distinct key.</summary>
internal sealed class UniqStage(ItemKey key, IEqualityComparer<Value>? comparer = null) : ItemStage("uniq")
{
    public override bool IsStateless => false;

    public override bool MaySpill => true;

    public override Split? TrySplit() => Split.Twice(this);

    protected override Sink CreateSink(Sink next) => new Run(this, key, comparer, next);

    private sealed class Run(Stage stage, ItemKey key, IEqualityComparer<Value>? comparer, Sink next)
        : Sink(stage, Copying.OnlyWhatIsHeld)
    {
        private DistinctKeys _seen = null!;
        private long _index;
        private MemoryShare? _memory;
        private Overflow? _overflow;

        // Keys with a tag are kept apart, since !Ref a is no repeat of !GetAtt a, or of a.
        private HashSet<Value>? _tagged;

        public override long Bytes => _seen.Bytes;

        public override void LimitMemory(MemoryShare memory) => _memory = memory;

        public override void Drain()
        {
            if (_overflow is null)
                return;
            foreach (var late in _overflow.ByKey().Where(late => late.IsFirst))
                _overflow.AddResult(late.Turn, late.Item);
            foreach (var item in _overflow.Results().All())
            {
                if (!next.Add(item))
                    return;
            }
        }

        // Only the first sight of a key must be settled in order. Other threads can drop the repeats of known ones.
        public override DropTest? CreateDropTest() =>
            Stage!.ReadsIndex || OriginText.AnyHasTags ? null : (_seen as PackedKeys)?.CreateTest(key);

        public override void Begin(ItemSource source)
        {
            base.Begin(source);
            _seen = DistinctKeys.Create(source, comparer, new KeyEncoder(isForSorting: false), keepsKeys: false);
        }

        protected override bool Accept(Value item)
        {
            var itemKey = key(item, _index++).OrNull();
            if (comparer is null && OriginText.AnyHasTags && Marks.FirstTag(itemKey, path: []) is not null)
                return AcceptTagged(itemKey, item);
            if (_overflow is not null)
            {
                if (((PackedKeys)_seen).Find(itemKey) < 0)
                    _overflow.Add(itemKey, item, keepsKey: false);
                return true;
            }

            var known = _seen.Count;
            if (_seen.NumberOf(itemKey) < known)
                return true;
            if (Overflow.IsDue(_memory, Bytes) && _seen is PackedKeys packed)
                _overflow = packed.CreateOverflow(_memory!);
            return next.Add(item);
        }

        private bool AcceptTagged(Value itemKey, Value item)
        {
            _tagged ??= new(Marks.Comparer);
            if (!_tagged.Add(Hold(itemKey)))
                return true;
            if (_overflow is null)
                return next.Add(item);
            _overflow.AddResult(_overflow.TakeTurn(), item);
            return true;
        }
    }
}
