using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using Reshape.Paths;
using Reshape.Values;

namespace Reshape;

public abstract partial class Step
{
    /// <summary>Every item of an array, or every value of an object.</summary>
    public static Step All => AllStep.Any;

    /// <summary>The last item of an array.</summary>
    public static Step Last { get; } = new IndexStep(-1);

    /// <summary>Whether it holds a function of the caller's.</summary>
    internal bool RunsCallerCode { get; private init; }

    /// <summary>Several keys. Reading gives an array, with null for each one that is absent.</summary>
    public static Step Keys(params IEnumerable<string> keys) => new ListStep([.. keys.Select(key => (Step)key)]);

    /// <summary>
    /// Several indexes, each from the end if it is negative. Reading gives an array, with null for each one that is
    /// absent.
    /// </summary>
    public static Step Indexes(params IEnumerable<int> indexes) =>
        new ListStep([.. indexes.Select(index => (Step)index)]);

    /// <summary>
    /// The items from one index up to, but not including, another. A negative index counts from the end.
    /// </summary>
    public static Step Slice(int from, int? to = null) => new SliceStep(from, to);

    /// <summary>The items or values that pass a test. Reading gives an array however many do.</summary>
    public static Step Where(Func<Value, bool> test) =>
        Testing(test, (child, _) => test(LiveContainer.Snapshot(child)), firstOnly: false);

    /// <summary>The items or values that pass a test, which also gets the index or the key.</summary>
    public static Step Where(Func<Value, Value, bool> test) =>
        Testing(test, (child, key) => test(LiveContainer.Snapshot(child), key), firstOnly: false);

    /// <summary>The values of an object whose key passes a test.</summary>
    public static Step WhereKey(Func<string, bool> test) =>
        Testing(test, (_, key) => key.IsString && test(key.AsString()), firstOnly: false);

    /// <summary>The first item or value that passes a test. Reading gives it alone, or missing.</summary>
    public static Step Find(Func<Value, bool> test) =>
        Testing(test, (child, _) => test(LiveContainer.Snapshot(child)), firstOnly: true);

    /// <summary>The first item or value that passes a test, which also gets the index or the key.</summary>
    public static Step Find(Func<Value, Value, bool> test) =>
        Testing(test, (child, key) => test(LiveContainer.Snapshot(child), key), firstOnly: true);

    /// <summary>The first value of an object whose key passes a test.</summary>
    public static Step FindKey(Func<string, bool> test) =>
        Testing(test, (_, key) => key.IsString && test(key.AsString()), firstOnly: true);

    /// <summary>The values of an object whose key matches.</summary>
    public static Step Matching(Regex keyPattern) =>
        new RegexStep(keyPattern ?? throw new ArgumentNullException(nameof(keyPattern)));

    /// <summary>
    /// What a step selects at any depth, as one flat list with parents before children: <c>Step.Descend("id")</c> is
    /// <c>..id</c>.
    /// </summary>
    public static Step Descend(Step step) =>
        step as DescentStep
        ?? new DescentStep(step ?? throw new ArgumentNullException(nameof(step)))
        {
            RunsCallerCode = step.RunsCallerCode,
        };

    /// <summary>
    /// A step of your own. The function gets the array or object, and gives a key, an index, an array of them, or
    /// missing for none. A negative index selects nothing, so that the result of a failed <c>FindIndex</c> can be
    /// returned as it is.
    /// </summary>
    [OverloadResolutionPriority(1)]
    public static Step From(Func<Value, Value> choose) => Choosing(choose, choose);

    /// <summary>A step of your own that selects several keys.</summary>
    public static Step From(Func<Value, IEnumerable<string>> choose) =>
        Choosing(choose, container => Value.Array(choose(container).Select(key => (Value)key)));

    /// <summary>A step of your own that selects several indexes. A negative one selects nothing.</summary>
    public static Step From(Func<Value, IEnumerable<int>> choose) =>
        Choosing(choose, container => Value.Array(choose(container).Select(index => (Value)index)));

    private static TestStep Testing(Delegate test, Func<Value, Value, bool> passes, bool firstOnly) =>
        new(passes, firstOnly, firstOnly ? "[find(…)]" : "[?…]", test ?? throw new ArgumentNullException(nameof(test)))
        {
            RunsCallerCode = true,
        };

    private static ComputedStep Choosing(Delegate choose, Func<Value, Value> choice) =>
        new(
            container => ComputedStep.From(WithoutNegatives(choice(LiveContainer.Snapshot(container)))),
            "[…]",
            choose ?? throw new ArgumentNullException(nameof(choose))
        )
        {
            RunsCallerCode = true,
        };

    private static Value WithoutNegatives(Value choice) =>
        choice.IsArray ? Value.Array(choice.Where(member => !WithoutNegatives(member).IsNullOrMissing))
        : choice.IsNumber && choice < 0 ? default(Value)
        : choice;
}
