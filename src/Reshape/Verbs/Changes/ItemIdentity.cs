using Reshape.Values;

namespace Reshape.Verbs.Changes;

/// <summary>
/// What makes two items of arrays the same item: their value at a key, or their whole content if they lack that key.
/// </summary>
internal readonly record struct ItemIdentity(bool HasKey, Value Value)
{
    public static ItemIdentity Of(Value item, string key, LiveContainer? owner = null) =>
        (owner?.IdentityOf(item, key) ?? item[key]) is { IsNullOrMissing: false } id
            ? new(HasKey: true, LiveContainer.Snapshot(id))
            : new(HasKey: false, LiveContainer.Snapshot(item));

    /// <summary>For each item of the first array, the index of the same item in the second, or -1.</summary>
    public static int[] Pair(Value first, Value second, string key)
    {
        var owner = second.Container as LiveContainer;
        var encoder = new IntegerEncoder<ItemIdentity>();
        return Subsequences.PairInTurn(
            encoder.Encode(first.Count, i => Of(first[i], key, owner)),
            encoder.Encode(second.Count, i => Of(second[i], key, owner)),
            encoder.Count
        );
    }
}
