using Reshape.Execution;
using Reshape.Values;
using Reshape.Verbs;

namespace Reshape;

public sealed partial class Pipeline
{
    /// <summary>
    /// Sorts by each key in turn, or by the items themselves. It is stable, and
    /// <see cref="Selector.Descending(Selector)"/> reverses one key.
    /// </summary>
    public Pipeline Sort(params ReadOnlySpan<Selector> keys) =>
        SortBy(keys.IsEmpty ? [Selector.Item] : keys.ToArray(), null);

    /// <summary>Sorts by a key, in the order of a comparer. It is stable.</summary>
    public Pipeline Sort(Selector key, IComparer<Value> comparer) =>
        SortBy([key], CallerCode.Guard(comparer) ?? throw new ArgumentNullException(nameof(comparer)));

    /// <summary>Sorts by what a function gives, in the order of values or of a comparer. It is stable.</summary>
    public Pipeline Sort(Func<Value, Value> key, IComparer<Value>? comparer = null) =>
        SortBy([Selector.From(key)], CallerCode.Guard(comparer));

    /// <summary>Sorts with a function that compares two items. It is stable.</summary>
    public Pipeline SortWith(Comparison<Value> compare) => Append(SortStage.With(CallerCode.Guard(compare)));

    /// <summary>Gives <c>[{key, value: […]}]</c>, in order of first sight. A missing key is null.</summary>
    /// <param name="key">
    /// What to group by, or null for the item. <see cref="Selector.Each(Selector)"/> puts an item in several groups.
    /// </param>
    /// <param name="value">What to keep of each item, or null for all of it.</param>
    /// <param name="keyName">The name of the key in each row.</param>
    /// <param name="valueName">The name of the items in each row.</param>
    /// <param name="comparer">Says which keys are the same. By default, equal ones are.</param>
    public Pipeline Group(
        Selector? key = null,
        Selector? value = null,
        string keyName = "key",
        string valueName = "value",
        IEqualityComparer<Value>? comparer = null
    ) =>
        Keyed(
            GroupStage.Group(
                GroupKeyOf(key ?? Selector.Item, "group", CallerCode.Guard(comparer)),
                value is null ? null : KeyOf(value, "group's value"),
                Given(keyName),
                Given(valueName)
            ),
            key,
            value
        );

    /// <inheritdoc cref="Group(Selector, Selector, string, string, IEqualityComparer{Value})"/>
    public Pipeline Group(
        Func<Value, Value> key,
        Func<Value, Value>? value = null,
        string keyName = "key",
        string valueName = "value",
        IEqualityComparer<Value>? comparer = null
    ) => Group(Selector.From(key), value is null ? null : Selector.From(value), keyName, valueName, comparer);

    /// <summary>
    /// Gives one object for each distinct combination of some keys: those keys, and then what each pipeline makes of
    /// that group's items. For example, <c>Summarize(["origin"], ("delay", Pipeline.Start.Avg("delay")))</c>.
    /// </summary>
    public Pipeline Summarize(IEnumerable<string> keys, params ReadOnlySpan<(string Name, Pipeline Pipeline)> fields) =>
        Summarize(Selector.Object([.. Given(keys).Select(key => (key, Selector.From(KeyPath.Of(key))))]), fields);

    /// <summary>
    /// Gives one object for each distinct object that a selector gives: its fields, and then what each pipeline makes
    /// of that group's items.
    /// </summary>
    public Pipeline Summarize(Selector by, params ReadOnlySpan<(string Name, Pipeline Pipeline)> fields)
    {
        var parts = Array.ConvertAll(fields.ToArray(), field =>
            (Name: Given(field.Name), Pipeline: Given(field.Pipeline))
        );
        if (parts.DistinctBy(part => part.Name).Count() < parts.Length)
            throw new ArgumentException("A name is repeated.", nameof(fields));

        var row = new CombinedStage(Array.ConvertAll(parts, part => (part.Pipeline.Chain.Plan, false)), answer =>
            Value.Object(parts.Select((part, i) => KeyValuePair.Create(part.Name, answer(i))))
        );
        var stage = GroupStage.Summarize(new GroupKey(KeyOf(by, "summarize")), new StreamPlan([row]));
        return Keyed(stage, by);
    }

    /// <summary>
    /// Makes an object with the last item for each key, or with what <paramref name="value"/> takes from it. The key
    /// may be <see cref="Selector.Each(Selector)"/>.
    /// </summary>
    public Pipeline ToObject(Selector key, Selector? value = null) =>
        Keyed(
            new ToObjectStage(
                GroupKeyOf(key, "toObject", null),
                value is null ? null : KeyOf(value, "toObject's value")
            ),
            key,
            value
        );

    /// <summary>
    /// Makes an object with the last item for each key, or with what <paramref name="value"/> takes from it.
    /// </summary>
    public Pipeline ToObject(Func<Value, Value> key, Func<Value, Value>? value = null) =>
        ToObject(Selector.From(key), value is null ? null : Selector.From(value));

    /// <summary>Keeps the first item for each distinct key, or each distinct item.</summary>
    public Pipeline Uniq(Selector? key = null, IEqualityComparer<Value>? comparer = null) =>
        Keyed(new UniqStage(KeyOf(key ?? Selector.Item, "uniq"), CallerCode.Guard(comparer)), key);

    /// <summary>Keeps the first item for each distinct key.</summary>
    public Pipeline Uniq(Func<Value, Value> key, IEqualityComparer<Value>? comparer = null) =>
        Uniq(Selector.From(key), comparer);

    private static GroupKey GroupKeyOf(Selector key, string verb, IEqualityComparer<Value>? comparer) =>
        new(Selector.Plain(key, verb, mayBeEach: true).Key, key.IsEach, comparer);

    private Pipeline SortBy(Selector[] keys, IComparer<Value>? comparer) =>
        Keyed(
            new SortStage(
                "sort",
                Array.ConvertAll(keys, key => new SortKey(
                    Selector.Plain(key, "sort", mayDescend: true).Key,
                    key.IsDescending,
                    comparer
                ))
            ),
            keys
        );
}
