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

    /// <summary>Whether it was made from a caller's function.</summary>
    internal bool HoldsFunction { get; private init; }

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
        Testing(test, OfChild(CallerCode.Guard(test)), firstOnly: false);

    /// <summary>The items or values that pass a test, which also gets the index or the key.</summary>
    public static Step Where(Func<Value, Value, bool> test) => Testing(test, CallerCode.Guard(test), firstOnly: false);

    /// <summary>The values of an object whose key passes a test.</summary>
    public static Step WhereKey(Func<string, bool> test) =>
        Testing(test, OfKey(CallerCode.Guard(test)), firstOnly: false);

    /// <summary>The first item or value that passes a test. Reading gives it alone, or missing.</summary>
    public static Step Find(Func<Value, bool> test) => Testing(test, OfChild(CallerCode.Guard(test)), firstOnly: true);

    /// <summary>The first item or value that passes a test, which also gets the index or the key.</summary>
    public static Step Find(Func<Value, Value, bool> test) => Testing(test, CallerCode.Guard(test), firstOnly: true);

    /// <summary>The first value of an object whose key passes a test.</summary>
    public static Step FindKey(Func<string, bool> test) =>
        Testing(test, OfKey(CallerCode.Guard(test)), firstOnly: true);

    /// <summary>The values of an object whose key matches.</summary>
    public static Step Matching(Regex keyPattern) =>
        new RegexStep(keyPattern ?? throw new ArgumentNullException(nameof(keyPattern)));

    /// <summary>
    /// What a step selects at any depth, as one flat list with parents before children: <c>Step.Descend("id")</c> is
    /// <c>..id</c>.
    /// </summary>
    public static Step Descend(Step step)
    {
        ArgumentNullException.ThrowIfNull(step);
        return step as DescentStep ?? new DescentStep(step) { HoldsFunction = step.HoldsFunction };
    }

    /// <summary>
    /// A step of your own. The function gets the array or object, and gives a key, an index, an array of them, or
    /// missing for none. A negative index selects nothing, so that the result of a failed <c>FindIndex</c> can be
    /// returned as it is.
    /// </summary>
    [OverloadResolutionPriority(1)]
    public static Step From(Func<Value, Value> choose) => Choosing(choose, CallerCode.Guard(choose));

    /// <summary>A step of your own that selects several keys.</summary>
    public static Step From(Func<Value, IEnumerable<string>> choose)
    {
        var keys = CallerCode.Guard(choose);
        return Choosing(choose, container => Value.Array(keys(container).Select(key => (Value)key)));
    }

    /// <summary>A step of your own that selects several indexes. A negative one selects nothing.</summary>
    public static Step From(Func<Value, IEnumerable<int>> choose)
    {
        var indexes = CallerCode.Guard(choose);
        return Choosing(choose, container => Value.Array(indexes(container).Select(index => (Value)index)));
    }

    private static Func<Value, Value, bool> OfChild(Func<Value, bool> test) => (child, _) => test(child);

    private static Func<Value, Value, bool> OfKey(Func<string, bool> test) =>
        (_, key) => key.IsString && test(key.AsString());

    // The identity is the caller's own delegate, which makes two such steps equal.
    private static TestStep Testing(object identity, Func<Value, Value, bool> passes, bool firstOnly) =>
        new(passes, firstOnly, firstOnly ? "[find(…)]" : "[?…]", identity) { HoldsFunction = true };

    private static ComputedStep Choosing(object identity, Func<Value, Value> choose) =>
        new(container => ComputedStep.From(WithoutNegatives(choose(container))), "[…]", identity)
        {
            HoldsFunction = true,
        };

    private static Value WithoutNegatives(Value choice)
    {
        if (choice.IsArray)
            return Value.Array(choice.Where(member => !WithoutNegatives(member).IsNullOrMissing));
        return choice.IsNumber && choice < 0 ? Value.Missing : choice;
    }
}
