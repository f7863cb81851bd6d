using Reshape.Execution;
using Reshape.Values;

namespace Reshape.Verbs;

/// <summary><c>groupBy</c> and <c>countBy</c>: an object with a list, or a count, for each distinct key.</summary>
internal sealed class GroupByStage(GroupKey key, ItemKey? value, bool counts)
    : FoldStage(counts ? "countBy" : "groupBy")
{
    /// <summary>Whether each item is a state: a key, and a list with the count of one partition.</summary>
    private bool TakesStates { get; init; }

    public override Split? TrySplit()
    {
        if (!counts)
            return Split.PassingItems(this);

        var partial = GroupStage.States(
            Name,
            key,
            new([new AggregateStage(Aggregate.Count, key: null), Split.AsState])
        );
        partial.Span = Span;
        return new([partial], [new GroupByStage(new((state, _) => state[0]), value, counts) { TakesStates = true }]);
    }

    protected override Fold CreateFold() => new Run(this, key, value, counts);

    private sealed class Run(GroupByStage stage, GroupKey key, ItemKey? value, bool counts)
        : Fold(stage, Copying.OnlyWhatIsHeld)
    {
        private readonly OrderedDictionary<Value, Bucket> _groups = [];
        private long _index;

        public override void Merge(Fold later)
        {
            foreach (var (name, bucket) in ((Run)later)._groups)
                Include(_groups, name, bucket);
        }

        protected override bool Accept(Value item)
        {
            Value single = default;
            Value member = default;
            foreach (var name in key.KeysOf(item, _index, ref single))
            {
                if (!_groups.TryGetValue(name, out var bucket))
                {
                    bucket = new Bucket();
                    _groups.Add(Hold(name), bucket);
                }
                bucket.Count += stage.TakesStates ? SavedNumbers.Read<long>(item[1][0]) : 1;
                if (counts)
                    continue;
                if (member.IsMissing)
                    member = Hold(value is null ? item : value(item, _index).OrNull());
                bucket.Items.Add(member);
            }
            _index++;
            return true;
        }

        protected override Value Finish()
        {
            // Keys of different kinds, such as 1 and "1", can have the same text. Their groups become one.
            var byText = new OrderedDictionary<string, Bucket>(_groups.Count);
            foreach (var (name, bucket) in _groups)
                Include(byText, Strings.TextOf(name), bucket);
            Value[] values = [.. byText.Values.Select(bucket => counts ? bucket.Count : bucket.Items.BuildList())];
            return Container.ObjectOf(LayoutCache.Of([.. byText.Keys]), values);
        }

        private static void Include<TKey>(OrderedDictionary<TKey, Bucket> groups, TKey name, Bucket bucket)
            where TKey : notnull
        {
            if (groups.TryAdd(name, bucket, out var position))
                return;
            var known = groups.GetAt(position).Value;
            known.Count += bucket.Count;
            known.Items.AddRange(bucket.Items.Items);
        }
    }

    /// <summary>What is kept of one group. <c>countBy</c> leaves the items empty.</summary>
    private sealed class Bucket
    {
        public long Count;
        public ArrayBuilder Items;
    }
}
