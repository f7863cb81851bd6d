using Reshape.Values;

namespace Reshape.Verbs.Changes;

/// <summary>
/// The one rule for deep merges, which the library, programs and the command all use. The target may be a view of a
/// mutable tree, which is then changed in place.
/// </summary>
internal static class Merging
{
    public static Value Merge(
        Value target,
        Value source,
        MergeOptions options,
        RootMismatch mismatch = RootMismatch.SourceWins
    )
    {
        if (mismatch == RootMismatch.KeepsLayers && source.IsNullOrMissing)
            return target;
        CheckRoots("merge", target, source, mismatch);
        return MergeInto(target, source, options);
    }

    /// <summary>Adds the keys that the target lacks, at any depth of objects.</summary>
    public static Value FillDefaults(Value target, Value defaults, RootMismatch mismatch = RootMismatch.SourceWins)
    {
        CheckRoots("mergeDefaults", target, defaults, mismatch);
        return FillInto(target, defaults);
    }

    /// <summary>Whether a merge goes inside the two, rather than putting one in the place of the other.</summary>
    public static bool Combines(Value target, Value source, MergeOptions options)
    {
        if (target.IsObject)
            return source.IsObject;
        if (!target.IsArray || !source.IsArray || options.Arrays == ArrayMerge.Replace)
            return false;

        // A tagged list, such as !GetAtt [A, Arn], is one value. A key that its items lack was meant for other lists.
        var isTagged = Marks.TagOf(target) is not null || Marks.TagOf(source) is not null;
        return !isTagged || options.By is not { } by || source.Any(item => !item[by].IsNullOrMissing);
    }

    private static void CheckRoots(string verb, Value target, Value source, RootMismatch mismatch)
    {
        if (mismatch == RootMismatch.KeepsRecords && target.IsArray && source.IsObject)
        {
            throw new ReshapeDataException($"{verb} cannot merge an object into an array")
            {
                Hint = $"to merge it into each item, write map({verb}(…))",
            };
        }
        if (mismatch == RootMismatch.KeepsLayers && target.IsContainer && target.Kind != source.Kind)
            throw Description.Needs(verb, $"{Description.Of(target)}, as in the files before", source);
    }

    private static Value MergeInto(Value target, Value source, MergeOptions options)
    {
        if (source.IsMissing)
            return target;
        if (options.Arrays != ArrayMerge.Concat && Equality.AreEvidentlyEqual(target, source))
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
            var slot = -1;
            if (key is not null)
                slot = target.Container.Find(key);
            else if (slots is not null)
                slot = slots[i];
            else if (options.Arrays == ArrayMerge.Merge && i < count)
                slot = i;
            result.Put(slot, key, MergeInto(ChildPairs.At(target, slot), source.Container.Child(i), options));
        }

        return Marks.WithTagOf(result.Build(), source);
    }

    private static Value FillInto(Value target, Value defaults)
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
            result.Put(slot, key, FillInto(ChildPairs.At(target, slot), defaults.Container.Child(i)));
        }

        return result.Build();
    }
}
