namespace Reshape.Execution;

/// <summary>
/// The state of one fold for each of many groups, such as a running sum for each city. Groups are numbered from 0, and
/// each first appears right after the one before it.
/// </summary>
internal abstract class GroupStates
{
    public abstract void Add(int group, Value item);

    /// <summary>Takes in the states for the items that came next. Their group i is <c>groups[i]</c> here.</summary>
    public abstract void Merge(GroupStates later, ReadOnlySpan<int> groups);

    /// <summary>A group's answer, once all items are in. Several threads may each ask for a different group.</summary>
    public abstract Value Result(int group);

    /// <summary>Empties states that have been merged into others, to be used again.</summary>
    public abstract void Clear();
}
