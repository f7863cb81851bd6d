using Reshape.Execution;
using Reshape.Values;
using Reshape.Verbs;

namespace Reshape;

// A list verb gives null and missing back unchanged, and fails on any other kind but an array.
public sealed partial class Pipeline
{
    /// <summary>Replaces each item with what a selector gives, and with null for missing.</summary>
    public Pipeline Map(Selector key) => Keyed(new MapStage(KeyOf(key, "map"), key.Route), key);

    /// <summary>Replaces each item with what a function gives, and with null for missing.</summary>
    public Pipeline Map(Func<Value, Value> key) => Map(Selector.From(key));

    /// <summary>Replaces each item with what a function of it and its index gives.</summary>
    public Pipeline Map(Func<Value, int, Value> key) => Map(Selector.From(key));

    /// <summary>
    /// Replaces each item with the items of the array that a selector gives. Null and missing add nothing, and any
    /// other value adds itself.
    /// </summary>
    public Pipeline FlatMap(Selector key) => Keyed(new MapStage(KeyOf(key, "flatMap"), key.Route, flattens: true), key);

    /// <summary>Replaces each item with the items of the array that a function gives.</summary>
    public Pipeline FlatMap(Func<Value, Value> key) => FlatMap(Selector.From(key));

    /// <summary>Replaces each item with the items of the array that a function of it and its index gives.</summary>
    public Pipeline FlatMap(Func<Value, int, Value> key) => FlatMap(Selector.From(key));

    /// <summary>
    /// Keeps the items for which a selector gives something truthy. With none, it keeps the truthy items.
    /// </summary>
    public Pipeline Filter(Selector? test = null) =>
        Keyed(new FilterStage("filter", KeyOf(test ?? Selector.Item, "filter"), wanted: true), test);

    /// <summary>Keeps the items that pass a test.</summary>
    public Pipeline Filter(Func<Value, bool> test) => Filter(TestOf(CallerCode.Guard(test)));

    /// <summary>Keeps the items that pass a test, which also gets the index.</summary>
    public Pipeline Filter(Func<Value, int, bool> test) => Filter(TestOf(CallerCode.Guard(test)));

    /// <summary>
    /// Drops the items for which a selector gives something truthy. With none, it drops the truthy items.
    /// </summary>
    public Pipeline Reject(Selector? test = null) =>
        Keyed(new FilterStage("reject", KeyOf(test ?? Selector.Item, "reject"), wanted: false), test);

    /// <summary>Drops the items that pass a test.</summary>
    public Pipeline Reject(Func<Value, bool> test) => Reject(TestOf(CallerCode.Guard(test)));

    /// <summary>Drops the items that pass a test, which also gets the index.</summary>
    public Pipeline Reject(Func<Value, int, bool> test) => Reject(TestOf(CallerCode.Guard(test)));

    /// <summary>Gives the first item for which a selector gives something truthy, or missing.</summary>
    public Pipeline Find(Selector test) => Keyed(new FindStage(KeyOf(test, "find")), test);

    /// <summary>Gives the first item that passes a test, or missing.</summary>
    public Pipeline Find(Func<Value, bool> test) => Find(TestOf(CallerCode.Guard(test)));

    /// <summary>Gives the first item that passes a test, which also gets the index, or missing.</summary>
    public Pipeline Find(Func<Value, int, bool> test) => Find(TestOf(CallerCode.Guard(test)));

    /// <summary>Replaces each item that is an array with its items.</summary>
    public Pipeline Flatten() => Append(new FlattenStage(deep: false));

    /// <summary>Replaces each item that is an array with its items, at any depth.</summary>
    public Pipeline FlattenDeep() => Append(new FlattenStage(deep: true));

    /// <summary>Reverses the items.</summary>
    public Pipeline Reverse() => Append(ListVerbs.Reverse());

    /// <summary>Drops the first items.</summary>
    public Pipeline Skip(long count)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(count);
        return Append(WindowStage.Skip(count));
    }

    /// <summary>Keeps the first items, and reads no further.</summary>
    public Pipeline Take(long count)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(count);
        return Append(WindowStage.Take(count));
    }

    /// <summary>
    /// Keeps the items, or the characters, from one index up to another. A negative index counts from the end.
    /// </summary>
    public Pipeline Slice(int from, int? to = null) => Append(ListVerbs.Slice(from, to));

    /// <summary>Gives the first item, or null if there is none.</summary>
    public Pipeline First() => Append(new FindStage(null));

    /// <summary>Gives the last item, or null if there is none.</summary>
    public Pipeline Last() => Append(ReduceStage.Last());

    /// <summary>Adds one item at the end.</summary>
    public Pipeline Push(Value item) => Append(ListVerbs.Push(item));

    /// <summary>Adds the items of each array at the end. Any other value adds itself.</summary>
    public Pipeline Concat(Value other, params ReadOnlySpan<Value> more) => Append(ListVerbs.Concat([other, .. more]));

    private static ItemKey KeyOf(Selector key, string verb) => Selector.Plain(key, verb).Key;

    private static Selector TestOf(Func<Value, bool> test) => Selector.OfGuarded(item => test(item));

    private static Selector TestOf(Func<Value, int, bool> test) =>
        Selector.OfGuarded((item, index) => test(item, index));

    /// <summary>
    /// Appends a stage that was made from selectors, and tells it whether any of them reads the index.
    /// </summary>
    private Pipeline Keyed(Stage stage, params Selector?[] keys)
    {
        stage.ReadsIndex = Array.Exists(keys, key => key is { ReadsIndex: true });
        return Append(stage);
    }
}
