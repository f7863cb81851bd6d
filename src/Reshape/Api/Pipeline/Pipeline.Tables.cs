using Reshape.Values;
using Reshape.Verbs;

namespace Reshape;

// Joining, measuring and turning lists of rows.
public sealed partial class Pipeline
{
    /// <summary>
    /// Gives one row for each item and each row of <paramref name="other"/> with the same key, with the fields of both.
    /// A null key matches nothing. A field that the item has too gets <c>_2</c>, unless it is the key.
    /// </summary>
    /// <param name="other">An array, which is indexed once, now.</param>
    /// <param name="key">The key of an item.</param>
    /// <param name="otherKey">
    /// The key of a row of <paramref name="other"/>, or null if it is found in the same way.
    /// </param>
    public Pipeline InnerJoin(Value other, Selector key, Selector? otherKey = null) =>
        JoinWith("innerJoin", JoinKind.Inner, other, key, otherKey ?? key);

    /// <summary>As <see cref="InnerJoin"/>, but an item with no match stays as it is.</summary>
    public Pipeline LeftJoin(Value other, Selector key, Selector? otherKey = null) =>
        JoinWith("leftJoin", JoinKind.Left, other, key, otherKey ?? key);

    /// <summary>Keeps the items for which <see cref="InnerJoin"/> finds no match.</summary>
    public Pipeline AntiJoin(Value other, Selector key, Selector? otherKey = null) =>
        JoinWith("antiJoin", JoinKind.Anti, other, key, otherKey ?? key);

    /// <summary>
    /// Makes an object with the items, or what <paramref name="value"/> takes from them, in a list under their key as
    /// text. The key may be <see cref="Selector.Each(Selector)"/>.
    /// </summary>
    public Pipeline GroupBy(Selector key, Selector? value = null)
    {
        var member = value is null ? null : KeyOf(value, "groupBy's value");
        return Keyed(new GroupByStage(GroupKeyOf(key, "groupBy", null), member, counts: false), key, value);
    }

    /// <summary>
    /// Makes an object with the items, or what a function takes from them, in a list under their key.
    /// </summary>
    public Pipeline GroupBy(Func<Value, Value> key, Func<Value, Value>? value = null) =>
        GroupBy(Selector.From(key), value is null ? null : Selector.From(value));

    /// <summary>Makes an object with the number of items under each key as text.</summary>
    public Pipeline CountBy(Selector? key = null) =>
        Keyed(new GroupByStage(GroupKeyOf(key ?? Selector.Item, "countBy", null), null, counts: true), key);

    /// <inheritdoc cref="CountBy(Selector)"/>
    public Pipeline CountBy(Func<Value, Value> key) => CountBy(Selector.From(key));

    /// <summary>Gives the first item with the least key, and skips null keys. With none it gives null.</summary>
    public Pipeline MinBy(Selector key) => Keyed(new BestItemStage(KeyOf(key, "minBy"), wantsGreatest: false), key);

    /// <inheritdoc cref="MinBy(Selector)"/>
    public Pipeline MinBy(Func<Value, Value> key) => MinBy(Selector.From(key));

    /// <summary>Gives the first item with the greatest key, and skips null keys. With none it gives null.</summary>
    public Pipeline MaxBy(Selector key) => Keyed(new BestItemStage(KeyOf(key, "maxBy"), wantsGreatest: true), key);

    /// <inheritdoc cref="MaxBy(Selector)"/>
    public Pipeline MaxBy(Func<Value, Value> key) => MaxBy(Selector.From(key));

    /// <summary>Gives the 50th percentile of the numbers, and skips null. With none it gives null.</summary>
    public Pipeline Median(Selector? key = null) =>
        Keyed(StatisticStage.Percentile("median", KeyOf(key ?? Selector.Item, "median"), key?.Route, 50), key);

    /// <inheritdoc cref="Median(Selector)"/>
    public Pipeline Median(Func<Value, Value> key) => Median(Selector.From(key));

    /// <summary>
    /// Gives the value at a percentage, from 0 to 100, of the way through the sorted numbers, and interpolates between
    /// the two nearest. It skips null, and with no numbers gives null.
    /// </summary>
    public Pipeline Percentile(Selector key, double percent) =>
        Keyed(StatisticStage.Percentile("percentile", KeyOf(key, "percentile"), key.Route, percent), key);

    /// <inheritdoc cref="Percentile(Selector, double)"/>
    public Pipeline Percentile(Func<Value, Value> key, double percent) => Percentile(Selector.From(key), percent);

    /// <summary>Gives the standard deviation of a sample, and skips null. With fewer than two it gives null.</summary>
    public Pipeline Stddev(Selector? key = null) =>
        Keyed(StatisticStage.Stddev(KeyOf(key ?? Selector.Item, "stddev"), key?.Route), key);

    /// <inheritdoc cref="Stddev(Selector)"/>
    public Pipeline Stddev(Func<Value, Value> key) => Stddev(Selector.From(key));

    /// <summary>
    /// Gives each of the totals that a function makes from the total so far and an item. With
    /// <paramref name="byKey"/>, each distinct key has its own total.
    /// </summary>
    public Pipeline Scan(Func<Value, Value, Value> step, Value start, Selector? byKey = null)
    {
        var next = CallerCode.Guard(step);
        var key = byKey is null ? null : KeyOf(byKey, "scan");
        return Keyed(new ScanStage((total, item, _) => next(total, item), start, key), byKey);
    }

    /// <summary>
    /// Gives a copy of each row for each item of the array at a path, with that item in its place. An empty array, null
    /// or missing gives no row.
    /// </summary>
    public Pipeline Unnest(KeyPath path) => Append(TableVerbs.Unnest(SourceOf(path)));

    /// <summary>
    /// Makes one row of the items that agree in all their other fields, with each cell under the name of its column.
    /// Two values for one cell are an error.
    /// </summary>
    public Pipeline Pivot(KeyPath column, KeyPath cell) => Append(new PivotStage(SourceOf(column), SourceOf(cell)));

    /// <summary>
    /// Gives one row for each of these fields, with the other fields and <c>{key, value}</c>. A row that has none of
    /// them stays as it is.
    /// </summary>
    public Pipeline Unpivot(params ReadOnlySpan<KeyPath> paths) =>
        Append(TableVerbs.Unpivot(ValueExtensions.SourcesOf(paths)));

    /// <summary>Gives every row all the keys that any has, in one order. A new key gets the value, or null.</summary>
    public Pipeline FillKeys(Value value = default) => Append(TableVerbs.FillKeys(value));

    private Pipeline JoinWith(string verb, JoinKind kind, Value other, Selector key, Selector otherKey)
    {
        var leftKey = KeyOf(key, verb);
        var table = new JoinTable(verb, other, KeyOf(otherKey, verb), otherKey.Route);
        return Keyed(new JoinStage(verb, kind, leftKey, table), key);
    }
}
