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
    private readonly KeyEncoder _encoder = new(isForSorting: false);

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
        new("summarize", key, null, fields, new SummaryRow().Join, needsObjects: true);

    protected override Fold CreateFold() => new Run(this);

    private sealed class Run(GroupStage stage) : Fold(stage, Copying.OnlyWhatIsHeld)
    {
        private DistinctKeys _keys = null!;
        private GroupStates _states = null!;
        private readonly Value[] _fieldValues = new Value[stage._key.Fields?.Layout.Keys.Length ?? 0];
        private int[] _numbers = [];
        private long _index;
        private BlockColumn? _keyColumn;
        private BlockColumn? _valueColumn;

        public override bool GivesRows => true;

        public override void Begin(ItemSource source)
        {
            base.Begin(source);
            _keys = DistinctKeys.Create(source, stage._key.Comparer, stage._encoder, keepsKeys: true);
            _states = stage._perGroup.OpenGroups(source);
        }

        public override void Merge(Fold later)
        {
            var other = (Run)later;
            if (_numbers.Length < other._keys.Count)
                _numbers = new int[2 * other._keys.Count];
            var numbers = _numbers.AsSpan(0, other._keys.Count);
            _keys.AddAll(other._keys, numbers);
            _states.Merge(other._states, numbers);
        }

        public override bool TryClear()
        {
            _keys.Clear();
            _states.Clear();
            return true;
        }

        public override Rows ToRows(int threads) => new GroupRows(stage, _keys, _states);

        public override void AddBlock(RecordBlock block, ReadOnlySpan<int> rows)
        {
            // A key of summarize that may be no object must be checked, and each() may give any number of keys.
            var needsCare = stage._key.IsEach || (stage._needsObjects && stage._key.Fields is null);
            if (needsCare || _keys is not PackedKeys packed)
            {
                base.AddBlock(block, rows);
                return;
            }

            Span<int> groups = stackalloc int[RecordBlock.Capacity];
            _keyColumn ??= BlockColumn.Of(stage._key.Key);
            packed.NumberAll(_keyColumn.EvaluateLazily(block, rows), rows, groups);
            if (stage._value is null)
            {
                _states.AddBlock(groups, block, rows);
                return;
            }

            var members = (_valueColumn ??= BlockColumn.Of(stage._value)).Evaluate(block, rows);
            for (var i = 0; i < rows.Length; i++)
                _states.Add(groups[i], members[rows[i]].OrNull());
        }

        protected override bool Accept(Value item)
        {
            if (stage._key.Fields is { } fields)
                _states.Add(GroupOf(item, fields), MemberOf(item));
            else
                AddToEachGroup(item);
            _index++;
            return true;
        }

        protected override Value Finish() => ToRows(threads: 1).ToList();

        private Value MemberOf(Value item) => stage._value is { } value ? value(item, _index).OrNull() : item;

        private int GroupOf(Value item, IKeyFields fields)
        {
            fields.Fill(item, _fieldValues);
            foreach (var value in _fieldValues)
            {
                if (value.IsMissing || value.IsContainer)
                    return _keys.NumberOf(fields.Build([.. _fieldValues]));
            }
            return _keys.NumberOf(fields.Layout, _fieldValues);
        }

        private void AddToEachGroup(Value item)
        {
            Value single = default;
            Value member = default;
            foreach (var key in stage._key.KeysOf(item, _index, ref single))
            {
                if (stage._needsObjects && !key.IsObject)
                    throw Description.Needs("summarize", "an object to group by, such as {origin}", key);
                var group = _keys.NumberOf(key);

                // An item in several groups is worked out once, and one in none is never worked out.
                if (member.IsMissing)
                    member = MemberOf(item);
                _states.Add(group, member);
            }
        }
    }

    private sealed class GroupRows(GroupStage stage, DistinctKeys keys, GroupStates states) : Rows
    {
        private KeyLayout? _rowLayout;

        public override int Count => keys.Count;

        public override Value this[int index]
        {
            get
            {
                var key = keys[index];
                try
                {
                    return stage._makeRow(key, states.Result(index));
                }
                catch (ReshapeDataException error) when (InGroup(error, key).InProgram(stage.Span).PassOn())
                {
                    throw;
                }
            }
        }

        public override bool TryFill(RecordBlock block, int start, int count)
        {
            if (keys is not PackedKeys packed || stage._key.Fields?.Layout is not { } ofKey)
                return false;
            if (states.Fields is not var (ofFields, parts) || !stage._needsObjects)
                return false;

            block.Start(_rowLayout ??= SummaryRow.Join(ofKey, ofFields), textLength: 0);
            for (var row = 0; row < count; row++)
            {
                if (!packed.TryReadInto(start + row, ofKey, block.Columns, row))
                    return false;
            }

            for (var i = 0; i < parts.Length; i++)
            {
                var column = block.Columns[ofKey.Keys.Length + i];
                for (var row = 0; row < count; row++)
                    parts[i].Result(start + row).StoreIn(ref column[row]);
            }

            return block.HasWholeRows(RecordBlock.FirstRows(count));
        }

        private static ReshapeException InGroup(ReshapeException error, Value key)
        {
            var inside = error.PlaceInResult ?? (error.Parts.Count > 0 ? $"at {error.Path}" : null);
            error.PlaceInResult = $"{inside} in the group {Description.Preview(key, 60)}".TrimStart();
            error.Parts.Clear();
            return error;
        }
    }
}
