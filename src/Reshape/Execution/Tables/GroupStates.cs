using Reshape.Values;

namespace Reshape.Execution;

/// <summary>
/// The state of one fold for each of many groups, such as a running sum for each city. Groups are numbered from 0, and
/// each first appears right after the one before it.
/// </summary>
internal abstract class GroupStates
{
    /// <summary>About how much memory they take.</summary>
    public abstract long Bytes { get; }

    /// <summary>Whether a group's state may grow with its items.</summary>
    public abstract bool HoldsItems { get; }

    public abstract void Add(int group, Value item);

    /// <summary>Adds <c>rows[i]</c> of a block to <c>groups[i]</c>. See <see cref="Sink.AddBlock"/>.</summary>
    public virtual void AddBlock(ReadOnlySpan<int> groups, RecordBlock block, ReadOnlySpan<int> rows)
    {
        var records = block.Records(rows);
        for (var i = 0; i < rows.Length; i++)
            Add(groups[i], records[rows[i]]);
    }

    /// <summary>If each answer is an object with these keys, and each key has states of its own: those.</summary>
    public virtual (KeyLayout Layout, GroupStates[] States)? Fields => null;

    /// <summary>Takes in the states for the items that came next. Their group i is <c>groups[i]</c> here.</summary>
    public abstract void Merge(GroupStates later, ReadOnlySpan<int> groups);

    /// <summary>A group's answer, once all items are in. Several threads may each ask for a different group.</summary>
    public abstract Value Result(int group);

    /// <summary>Lets go of the items of a group whose answer will not be asked for again.</summary>
    public virtual void Release(int group) { }

    /// <summary>Empties states that have been merged into others, to be used again.</summary>
    public abstract void Clear();
}
