using System.Collections;
using Reshape.Execution;
using Reshape.Values;

namespace Reshape.Verbs;

// Making a row of each group.
internal sealed partial class GroupStage
{
    private static ReshapeException InGroup(ReshapeException error, Value key)
    {
        var inside = error.PlaceInResult ?? (error.Parts.Count > 0 ? $"at {error.Path}" : null);
        error.PlaceInResult = $"{inside} in the group {Description.Preview(key, 60)}".TrimStart();
        error.Parts.Clear();
        return error;
    }

    private Value RowOf(Value key, GroupStates states, int group)
    {
        try
        {
            return _makeRow(key, states.Result(group));
        }
        catch (ReshapeDataException error) when (InGroup(error, key).InProgram(Span).PassOn())
        {
            throw;
        }
    }

    /// <summary>
    /// Finishes one group at a time from the items that were put off, and gives the rows of all groups.
    /// </summary>
    private Rows RowsWithOverflow(PackedKeys keys, GroupStates states, Overflow overflow)
    {
        var spare = _perGroup.OpenGroups(ItemSource.Stream);
        var isFinished = new BitArray(keys.Count);
        OpenGroup? open = null;
        foreach (var late in overflow.ByKey())
        {
            if (late.IsFirst)
            {
                Finish(open);
                open = Start(late);
            }

            Add(open!, late.Item);
        }

        Finish(open);
        for (var number = 0; number < keys.Count; number++)
        {
            if (!isFinished[number])
                Finish(new(keys[number], states, number, Turn: number));
        }

        return overflow.Results();

        OpenGroup Start(Overflow.Late first)
        {
            var number = keys.Find(first.Key);
            if (number >= 0)
            {
                isFinished[number] = true;
                return new(keys[number], states, number, Turn: number);
            }

            spare.Clear();
            return new(BufferSafety.Keep(first.Key), spare, Number: 0, first.Turn);
        }

        void Finish(OpenGroup? group)
        {
            if (group is null)
                return;
            overflow.AddResult(group.Turn, RowOf(group.Key, group.States, group.Number));
            group.States.Release(group.Number);
        }

        static void Add(OpenGroup group, Value item)
        {
            try
            {
                group.States.Add(group.Number, item);
            }
            catch (ReshapeDataException error) when (InGroup(error, group.Key).PassOn())
            {
                throw;
            }
        }
    }

    /// <summary>A group that is getting its last items, where its state is, and when it was first seen.</summary>
    private sealed record OpenGroup(Value Key, GroupStates States, int Number, long Turn);

    private sealed class GroupRows(GroupStage stage, DistinctKeys keys, GroupStates states) : Rows
    {
        private KeyLayout? _rowLayout;

        public override int Count => keys.Count;

        public override Value this[int index] => stage.RowOf(keys[index], states, index);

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
    }
}
