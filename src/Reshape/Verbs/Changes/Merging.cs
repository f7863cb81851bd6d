using Reshape.Values;

namespace Reshape.Verbs.Changes;

/// <summary>Deep merges. The target may be a view of a mutable tree, which is then changed in place.</summary>
internal static class Merging
{
    public static Value Merge(Value target, Value source, MergeOptions options)
    {
        if (source.IsMissing || (options.Arrays != ArrayMerge.Concat && Equality.AreEvidentlyEqual(target, source)))
            return target;
        if (!Combines(target, source, options))
            return Sharing.ReuseDeeply(target, source);
        StackGuard.Check();
        var slots = source.IsArray && options.By is { } by ? ItemIdentity.Pair(source, target, by) : null;
        var result = new ContainerEdit(target);
        var count = target.Count;
        for (var i = 0; i < source.Count; i++)
        {
            var key = source.IsObject ? source.Container.KeyAt(i) : null;
            var slot = key is not null
                ? target.Container.Find(key)
                : slots?[i] ?? (options.Arrays == ArrayMerge.Merge && i < count ? i : -1);
            result.Put(slot, key, Merge(ChildPairs.At(target, slot), source.Container.Child(i), options));
        }

        return result.Build();
    }

    /// <summary>Whether a merge goes inside the two, rather than putting one in the place of the other.</summary>
    public static bool Combines(Value target, Value source, MergeOptions options) =>
        target.IsObject ? source.IsObject : target.IsArray && source.IsArray && options.Arrays != ArrayMerge.Replace;

    public static Value FillDefaults(Value target, Value defaults)
    {
        if (target.IsMissing)
            return defaults;
        if (!target.IsObject || !defaults.IsObject || Equality.AreEvidentlyEqual(target, defaults))
            return target;
        StackGuard.Check();
        var result = new ContainerEdit(target);
        for (var i = 0; i < defaults.Count; i++)
        {
            var key = defaults.Container.KeyAt(i);
            var slot = target.Container.Find(key);
            result.Put(slot, key, FillDefaults(ChildPairs.At(target, slot), defaults.Container.Child(i)));
        }

        return result.Build();
    }
}
