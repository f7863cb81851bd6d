using Reshape.Values;

namespace Reshape.Verbs.Changes;

/// <summary>
/// What makes two items of arrays the same item: their value at a key, or all of them if they have none.
/// </summary>
internal readonly record struct ItemIdentity(bool HasKey, Value Value)
{
    public static ItemIdentity Of(Value item, string key) =>
        item[key] is { IsNullOrMissing: false } id
            ? new(true, LiveContainer.Snapshot(id))
            : new(false, LiveContainer.Snapshot(item));

    /// <summary>For each item of the first array, the index of the same item in the second, or -1.</summary>
    public static int[] Pair(Value first, Value second, string key)
    {
        var numbers = new Numbering<ItemIdentity>();
        return Subsequences.PairInTurn(
            numbers.Of(first.Count, i => Of(first[i], key)),
            numbers.Of(second.Count, i => Of(second[i], key)),
            numbers.Count
        );
    }
}
