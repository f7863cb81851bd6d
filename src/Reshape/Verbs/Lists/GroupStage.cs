using Reshape.Execution;
using Reshape.Values;

namespace Reshape.Verbs;

/// <summary><c>group</c> and <c>summarize</c>: one fold for each distinct key, in order of first sight.</summary>
internal sealed class GroupStage : FoldStage
{
    private readonly GroupKey _key;
    private readonly ItemKey? _value;
    private readonly StreamPlan _perGroup;
    private readonly Func<Value, Value, Value> _makeRow;
    private readonly bool _needsObjects;

    private GroupStage(
        string name,
        GroupKey key,
        ItemKey? value,
        StreamPlan perGroup,
        Func<Value, Value, Value> makeRow,
        bool needsObjects
    )
        : base(name)
    {
        _key = key;
        _value = value;
        _perGroup = perGroup;
        _makeRow = makeRow;
        _needsObjects = needsObjects;
    }

    public override bool CanMerge => !ReadsIndex && _perGroup.CanMerge;

    public static GroupStage Group(GroupKey key, ItemKey? value, string keyName = "key", string valueName = "value")
    {
        var layout = ObjectVerbs.PairLayout("group", keyName, valueName);
        return new(
            "group",
            key,
            value,
            new StreamPlan([]),
            (key, items) => Container.ObjectOf(layout, [key, items]),
            needsObjects: false
        );
    }

    /// <summary>
    /// Each row has the fields of the key, which is an object, and then those that <paramref name="fields"/> makes of
    /// the group's items.
    /// </summary>
    public static GroupStage Summarize(GroupKey key, StreamPlan fields) =>
        new("summarize", key, null, fields, JoinFields, needsObjects: true);

    protected override Fold CreateFold() => new Run(this);

    private static Value JoinFields(Value key, Value fields)
    {
        if (!fields.IsObject)
            throw Description.Needs("summarize", "an object of fields, such as {n: count()}", fields);
        var layout = key.Container.Layout;
        foreach (var name in fields.Container.Layout.Keys)
        {
            if (key.Container.Find(name) >= 0)
                throw new ReshapeDataException($"summarize has {PathText.Quote(name)} both as a key and as a field")
                {
                    Hint = "give one of them another name",
                };
            layout = layout.With(name);
        }

        return Container.ObjectOf(layout, [.. key.Items, .. fields.Items]);
    }

    private sealed class Run(GroupStage stage) : Fold(stage, Copying.OnlyWhatIsHeld)
    {
        private readonly OrderedDictionary<Value, Bucket> _groups = new(stage._key.Comparer);
        private long _index;

        public override int Groups => _groups.Count;

        public override void Merge(Fold later)
        {
            foreach (var (key, group) in ((Run)later)._groups)
            {
                if (!_groups.TryAdd(key, group, out var known))
                    _groups.GetAt(known).Value.Fold.Merge(group.Fold);
            }
        }

        protected override bool Accept(Value item)
        {
            Value single = default;
            Value member = default;
            foreach (var key in stage._key.KeysOf(item, _index, ref single))
            {
                var group = FindOrAdd(key);

                // An item in several groups is worked out once, and one in none is never worked out.
                if (member.IsMissing)
                    member = stage._value is { } value ? value(item, _index).OrNull() : item;
                if (group.IsDone)
                    continue;
                if (!group.Fold.Add(member))
                    _groups[key] = group with { IsDone = true };
            }
            _index++;
            return true;
        }

        protected override Value Finish()
        {
            var rows = new ArrayBuilder(_groups.Count);
            foreach (var (key, group) in _groups)
            {
                try
                {
                    rows.Add(stage._makeRow(key, group.Fold.Result()));
                }
                catch (ReshapeDataException error) when (InGroup(error, key).PassOn())
                {
                    throw;
                }
            }

            return rows.BuildList();
        }

        private static ReshapeException InGroup(ReshapeException error, Value key)
        {
            var inside = error.PlaceInResult ?? (error.Parts.Count > 0 ? $"at {error.Path}" : null);
            error.PlaceInResult = $"{inside} in the group {Description.Preview(key, 60)}".TrimStart();
            error.Parts.Clear();
            return error;
        }

        private Bucket FindOrAdd(Value key)
        {
            if (_groups.TryGetValue(key, out var known))
                return known;
            if (stage._needsObjects && !key.IsObject)
                throw Description.Needs("summarize", "an object to group by, such as {origin}", key);

            var group = new Bucket(stage._perGroup.Open(Source));
            _groups.Add(Hold(key), group);
            return group;
        }
    }

    /// <summary>The fold of one group, and whether it wants no more items, as after <c>first()</c>.</summary>
    private readonly record struct Bucket(Fold Fold, bool IsDone = false);
}
