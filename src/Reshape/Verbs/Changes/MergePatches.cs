using Reshape.Values;

namespace Reshape.Verbs.Changes;

/// <summary>Makes and applies JSON Merge Patches (RFC 7396).</summary>
internal static class MergePatches
{
    public static Value Apply(Value target, Value patch)
    {
        if (!patch.IsObject)
            return patch.IsMissing ? target : Sharing.ReuseDeeply(target, patch);
        StackGuard.Check();
        target = target.IsObject ? target : Value.EmptyObject;
        var result = new ContainerEdit(target);
        for (var i = 0; i < patch.Count; i++)
        {
            var (key, change) = (patch.Container.KeyAt(i), patch.Container.Child(i));
            var slot = target.Container.Find(key);
            result.Put(slot, key, change.IsNullOrMissing ? default : Apply(ChildPairs.At(target, slot), change));
        }

        return result.Build();
    }

    public static Value Between(Side old, Side @new)
    {
        if (!@new.Value.IsObject)
            return @new.Value.OrNull();
        return Change(old, @new) is { IsMissing: false } patch ? patch : Value.EmptyObject;
    }

    // Missing stands for no change.
    private static Value Change(Side old, Side @new)
    {
        if (Side.AreSettled(old, @new))
            return default;
        if (!@new.Value.IsObject)
        {
            if (Side.AreEqual(old, @new))
                return default;
            return @new.Value.Kind != ValueKind.Null
                ? @new.Value.OrNull()
                : throw new ReshapeDataException(
                    "a merge patch cannot set a key to null, since null there means removal"
                )
                {
                    Hint = "a JSON Patch can",
                };
        }

        StackGuard.Check();
        var patch = new ContainerEdit(Value.EmptyObject);
        foreach (var (key, left, right) in new ChildPairs(old.Value.IsObject ? old.Value : default, @new.Value))
        {
            try
            {
                patch.Append(key.Key, Change(old[left], @new[right]));
            }
            catch (ReshapeException error) when (error.Under(key).PassOn())
            {
                throw;
            }
        }

        var result = patch.Build();
        return result.Count == 0 && old.Value.IsObject ? default : result;
    }
}
