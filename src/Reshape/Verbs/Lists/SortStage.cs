using Reshape.Execution;
using Reshape.Values;

namespace Reshape.Verbs;

/// <summary>One key of a sort, in the order of values unless it has a comparer.</summary>
internal readonly record struct SortKey(ItemKey Key, bool IsDescending = false, IComparer<Value>? Comparer = null)
{
    public int Compare(Value a, Value b) => IsDescending ? CompareAscending(b, a) : CompareAscending(a, b);

    private int CompareAscending(Value a, Value b) => Comparer?.Compare(a, b) ?? Ordering.Compare(a, b);
}

/// <summary>
/// <c>sort</c> and <c>sortWith</c>. It is stable. With a limit it holds on to only the items that can still be among
/// the first.
/// </summary>
internal sealed class SortStage(string name, SortKey[] keys, int limit = int.MaxValue) : FoldStage(name)
{
    private const int LargestLimit = 1 << 24;

    // A caller's comparer need not be consistent, and then the answer would depend on how the items were split.
    private bool HasPlainOrder => Array.TrueForAll(keys, key => key.Comparer is null);

    public override bool CanMerge => !ReadsIndex && (limit == int.MaxValue || HasPlainOrder);

    public override bool MaySpill => limit == int.MaxValue && HasPlainOrder;

    public override Split? TrySplit() => limit == int.MaxValue ? Split.PassingItems(this) : Split.Twice(this);

    public static SortStage With(Comparison<Value> compare) =>
        new("sortWith", [new((item, _) => item, false, Comparer<Value>.Create(compare))]);

    public override Stage LimitedTo(long count)
    {
        if (!HasPlainOrder || count is <= 0 or > LargestLimit)
            return this;
        return new SortStage(Name, keys, (int)count) { Span = Span, ReadsIndex = ReadsIndex };
    }

    public override Fold Open(ItemSource source)
    {
        // In memory the items exist already, and packing them would only make copies.
        if (source == ItemSource.Stream && MaySpill && Shortcuts.AreOn)
            return new PackedSort(this, keys);
        return base.Open(source);
    }

    protected override Fold CreateFold() => new Run(this, keys, limit);

    private sealed class Run(Stage stage, SortKey[] keys, int limit) : Fold(stage, Copying.OnlyWhatIsHeld)
    {
        private readonly Value[] _current = new Value[keys.Length];
        private ArrayBuilder _items;

        // Every key of the first item, then every key of the second, and so on.
        private List<Value> _keys = [];

        // Whether the first items are the best so far, in order, so that any item which does not beat the last of them
        // can be dropped at once.
        private bool _isFull;
        private long _index;

        public override void Merge(Fold later)
        {
            _items.AddRange(((Run)later)._items.Items);
            _keys.AddRange(((Run)later)._keys);
            CutIfLong();
        }

        protected override bool Accept(Value item)
        {
            for (var k = 0; k < keys.Length; k++)
                _current[k] = keys[k].Key(item, _index);
            _index++;
            if (_isFull && !BeatsLast())
                return true;
            var held = Hold(item);
            _items.Add(held);
            foreach (var key in _current)
                _keys.Add(key.HasSameBits(item) ? held : Hold(key));
            CutIfLong();
            return true;
        }

        protected override Value Finish() => Container.ListOf(Array.ConvertAll(Order(), i => _items.Items[i]));

        private int[] Order()
        {
            var order = StableSort.Order(keys, _keys, _items.Count);
            return order.Length > limit ? order[..limit] : order;
        }

        private bool BeatsLast()
        {
            var last = (limit - 1) * keys.Length;
            for (var k = 0; k < keys.Length; k++)
            {
                var order = keys[k].Compare(_current[k], _keys[last + k]);
                if (order != 0)
                    return order < 0;
            }

            return false;
        }

        private void CutIfLong()
        {
            if (_items.Count < (2L * limit) + 16)
                return;
            var items = new ArrayBuilder(limit);
            var sortedKeys = new List<Value>();
            foreach (var i in Order())
            {
                items.Add(_items.Items[i]);
                sortedKeys.AddRange(_keys.Slice(i * keys.Length, keys.Length));
            }

            _items = items;
            _keys = sortedKeys;
            _isFull = true;
        }
    }
}
