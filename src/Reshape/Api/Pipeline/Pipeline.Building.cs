using Reshape.Values;
using Reshape.Verbs;

namespace Reshape;

// Making lists and objects, and setting one list against another.
public sealed partial class Pipeline
{
    /// <summary>Gives the numbers from 0 up to, but not including, this one, whatever the input.</summary>
    public Pipeline Range(Value to) => Range(0, to, 1);

    /// <summary>Gives the numbers from one up to, but not including, another, whatever the input.</summary>
    public Pipeline Range(Value from, Value to) => Range(from, to, 1);

    /// <summary>As <see cref="Range(Value, Value)"/>, by a step that may be negative or a fraction.</summary>
    public Pipeline Range(Value from, Value to, Value step) => Append(SequenceVerbs.Range(from, to, step));

    /// <summary>Gives the items in arrays of this size. The last may be shorter.</summary>
    public Pipeline Chunk(int size)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(size);
        return Append(SequenceVerbs.Chunk(size));
    }

    /// <summary>Pairs each item with the one at its index in another array. The shorter list gives null.</summary>
    public Pipeline Zip(Value other) => Append(SequenceVerbs.Zip([other]));

    /// <summary>Gives the index of the first item for which a selector is truthy, or -1.</summary>
    public Pipeline FindIndex(Selector test) => Keyed(new FindIndexStage(KeyOf(test, "findIndex")), test);

    /// <summary>Gives the index of the first item that passes a test, or -1.</summary>
    public Pipeline FindIndex(Func<Value, bool> test) => FindIndex(TestOf(CallerCode.Guard(test)));

    /// <summary>Keeps the distinct items that another array has too.</summary>
    public Pipeline Intersection(Value other) =>
        Append(new SetStage(SetStage.SetOf("intersection", other), intersects: true));

    /// <summary>Keeps the items that another array lacks, repeats included.</summary>
    public Pipeline Difference(Value other) =>
        Append(new SetStage(SetStage.SetOf("difference", other), intersects: false));

    /// <summary>
    /// Makes an object of items that are <c>[key, value]</c> or <c>{key, value}</c>. The last one wins.
    /// </summary>
    public Pipeline FromEntries() => Append(new FromEntriesStage());

    /// <summary>
    /// Replaces every value by what a function gives: children first, and the root last. Missing removes.
    /// </summary>
    public Pipeline Walk(Func<Value, Value> change) => Append(TreeVerbs.Walk(CallerCode.Guard(change)));

    /// <summary>Sorts the keys of every object, at every depth, by code point.</summary>
    public Pipeline SortKeys() => Append(TreeVerbs.SortKeys());
}
