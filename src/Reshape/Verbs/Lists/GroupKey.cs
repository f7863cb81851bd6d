using Reshape.Execution;

namespace Reshape.Verbs;

/// <summary>
/// What items are grouped by. If <paramref name="IsEach"/>, the key gives an array, and the item goes under each
/// distinct item of it.
/// </summary>
internal readonly record struct GroupKey(ItemKey Key, bool IsEach = false, IEqualityComparer<Value>? Comparer = null)
{
    /// <summary>Set if the key is an object that always has the same fields.</summary>
    public IKeyFields? Fields { get; init; }

    /// <summary>The keys of one item. <paramref name="single"/> is room for the usual case of one.</summary>
    public ReadOnlySpan<Value> KeysOf(Value item, long index, ref Value single)
    {
        single = Key(item, index).OrNull();
        if (!IsEach)
            return new ReadOnlySpan<Value>(ref single);
        if (!single.IsArray)
            return [];
        return single.Count < 2 ? single.Items : single.Distinct(Comparer).ToArray();
    }
}
