using Reshape.Execution;
using Reshape.Values;

namespace Reshape.Verbs;

// Gathering the items.
internal sealed partial class GroupStage
{
    private sealed class Run(GroupStage stage) : Fold(stage, Copying.OnlyWhatIsHeld)
    {
        private DistinctKeys _keys = null!;
        private GroupStates _states = null!;
        private readonly Value[] _fieldValues = new Value[stage._key.Fields?.Layout.Keys.Length ?? 0];
        private int[] _numbers = [];
        private long _index;
        private BlockColumn? _keyColumn;
        private BlockColumn? _valueColumn;
        private MemoryShare? _memory;
        private Overflow? _overflow;

        public override bool GivesRows => true;

        public override bool TakesFolds => _overflow is null;

        public override long Bytes => _keys.Bytes + _states.Bytes;

        public override void LimitMemory(MemoryShare memory) => _memory = memory;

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
            CheckMemory();
        }

        public override bool TryClear()
        {
            _keys.Clear();
            _states.Clear();
            return true;
        }

        public override Rows ToRows(int threads) =>
            _overflow is null
                ? new GroupRows(stage, _keys, _states)
                : stage.RowsWithOverflow((PackedKeys)_keys, _states, _overflow);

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
            if (stage._key.Fields is { } fields && _overflow is null)
                _states.Add(GroupOf(item, fields), MemberOf(item));
            else
                AddToEachGroup(item);
            _index++;
            CheckMemory();
            return true;
        }

        protected override Value Finish() => ToRows(threads: 1).ToList();

        private void CheckMemory()
        {
            if (
                _memory is not null
                && _overflow is null
                && Overflow.IsDue(_memory, Bytes)
                && _keys is PackedKeys packed
            )
                _overflow = packed.CreateOverflow(_memory);
        }

        // A running total takes no more room, so a group that has only those goes on in memory.
        private void AddLate(Value key, Value member)
        {
            var group = _states.HoldsItems ? -1 : ((PackedKeys)_keys).Find(key);
            if (group >= 0)
                _states.Add(group, member);
            else
                _overflow!.Add(key, member, keepsKey: true);
        }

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

                // An item in several groups is worked out once, and one in none is never worked out.
                if (member.IsMissing)
                    member = MemberOf(item);
                if (_overflow is null)
                    _states.Add(_keys.NumberOf(key), member);
                else
                    AddLate(key, member);
            }
        }
    }
}
