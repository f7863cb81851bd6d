using Reshape.Values;
using Reshape.Verbs;

namespace Reshape;

// An aggregate applies its key to each item, or once to anything but an array, and flattens nested arrays.
public sealed partial class Pipeline
{
    /// <summary>Adds up the numbers, and skips null. With none it gives 0.</summary>
    public Pipeline Sum(Selector? key = null) => Total(Aggregate.Sum, key);

    /// <inheritdoc cref="Sum(Selector)"/>
    public Pipeline Sum(Func<Value, Value> key) => Sum(Selector.From(key));

    /// <summary>Gives the mean of the numbers, and skips null. With none it gives null.</summary>
    public Pipeline Avg(Selector? key = null) => Total(Aggregate.Avg, key);

    /// <inheritdoc cref="Avg(Selector)"/>
    public Pipeline Avg(Func<Value, Value> key) => Avg(Selector.From(key));

    /// <summary>Gives the least value, and skips null. With none it gives null.</summary>
    public Pipeline Min(Selector? key = null) => Total(Aggregate.Min, key);

    /// <inheritdoc cref="Min(Selector)"/>
    public Pipeline Min(Func<Value, Value> key) => Min(Selector.From(key));

    /// <summary>Gives the greatest value, and skips null. With none it gives null.</summary>
    public Pipeline Max(Selector? key = null) => Total(Aggregate.Max, key);

    /// <inheritdoc cref="Max(Selector)"/>
    public Pipeline Max(Func<Value, Value> key) => Max(Selector.From(key));

    /// <summary>Counts the items, or with a key, the values that are not null or false.</summary>
    public Pipeline Count(Selector? test = null) => Total(Aggregate.Count, test);

    /// <summary>Counts the items that pass a test.</summary>
    public Pipeline Count(Func<Value, bool> test) => Count(TestOf(CallerCode.Guard(test)));

    /// <summary>Gives whether any value is truthy.</summary>
    public Pipeline Some(Selector? test = null) => Total(Aggregate.Some, test);

    /// <summary>Gives whether any item passes a test.</summary>
    public Pipeline Some(Func<Value, bool> test) => Some(TestOf(CallerCode.Guard(test)));

    /// <summary>Gives whether every value is truthy, which is so if there are none.</summary>
    public Pipeline Every(Selector? test = null) => Total(Aggregate.Every, test);

    /// <summary>Gives whether every item passes a test, which is so if there are none.</summary>
    public Pipeline Every(Func<Value, bool> test) => Every(TestOf(CallerCode.Guard(test)));

    /// <summary>Gives the last of the totals that a function makes from the total so far and each item.</summary>
    public Pipeline Reduce(Func<Value, Value, Value> step, Value start)
    {
        var next = CallerCode.Guard(step);
        return Append(new ReduceStage("reduce", (total, item, _) => next(total, item), start));
    }

    /// <summary>
    /// Gives the last of the totals that a function makes from the total so far, each item and its index.
    /// </summary>
    public Pipeline Reduce(Func<Value, Value, int, Value> step, Value start)
    {
        var next = CallerCode.Guard(step);
        return Append(new ReduceStage("reduce", (total, item, index) => next(total, item, checked((int)index)), start));
    }

    /// <summary>Joins the items as text: a string is itself, and anything else is its JSON.</summary>
    public Pipeline Join(string separator) => Append(ListVerbs.Join(Given(separator)));

    /// <summary>Gives whether an array has an equal item, or a string has this text.</summary>
    public Pipeline Includes(Value wanted) => Append(ListVerbs.Includes(wanted));

    /// <summary>Gives the index of the first equal item, or of this text in a string, or -1.</summary>
    public Pipeline IndexOf(Value wanted) => Append(ListVerbs.IndexOf(wanted));

    /// <summary>Gives the number of items, keys or code points.</summary>
    public Pipeline Length() => Append(ListVerbs.Length());

    private Pipeline Total(Aggregate aggregate, Selector? key) =>
        Keyed(new AggregateStage(aggregate, key is null ? null : KeyOf(key, "an aggregate"), key?.Route), key);
}
