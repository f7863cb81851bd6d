using Reshape.Execution;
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
        if (!target.IsObject)
            target = Value.EmptyObject;
        var result = new ContainerEdit(target);
        for (var i = 0; i < patch.Count; i++)
        {
            var key = patch.Container.KeyAt(i);
            var change = patch.Container.Child(i);
            var slot = target.Container.Find(key);
            var patched = change.IsNullOrMissing ? Value.Missing : Apply(ChildPairs.At(target, slot), change);
            result.Put(slot, key, patched);
        }

        return Marks.WithTagOf(result.Build(), patch);
    }

    public static Value Between(ComparedValue old, ComparedValue @new)
    {
        if (!@new.Value.IsObject)
            return @new.Value.OrNull();
        var patch = PatchFor(old, @new);
        return patch.IsMissing ? Value.EmptyObject : patch;
    }

    /// <summary>The patch for one place, or missing if nothing changes there.</summary>
    private static Value PatchFor(ComparedValue old, ComparedValue @new)
    {
        if (ComparedValue.CanSkip(old, @new))
            return default;
        if (!@new.Value.IsObject)
        {
            if (ComparedValue.AreEqual(old, @new))
                return default;
            if (@new.Value.Kind == ValueKind.Null)
            {
                throw new ReshapeDataException("a merge patch cannot set a key to null, since null there means removal")
                {
                    Hint = "a JSON Patch can",
                };
            }

            return @new.Value.OrNull();
        }

        StackGuard.Check();
        var patch = new ContainerEdit(Value.EmptyObject);
        var oldObject = old.Value.IsObject ? old.Value : default;
        foreach (var (key, left, right) in new ChildPairs(oldObject, @new.Value))
        {
            try
            {
                patch.Append(key.Key, PatchFor(old[left], @new[right]));
            }
            catch (ReshapeException error) when (error.Under(key).PassOn())
            {
                throw;
            }
        }

        var result = patch.Build();
        var (oldTag, newTag) = (Marks.TagOf(oldObject), Marks.TagOf(@new.Value));
        if (newTag is not null && newTag != oldTag)
            return Marks.CopyTo(result, @new.Value);
        if (newTag is null && oldTag is not null)
            WarningLog.Current?.Add(
                null,
                Printable.Escape($"a merge patch cannot take a tag off an object, so {oldTag} stays"),
                "a JSON Patch can"
            );

        // An empty patch still changes something if it turns another kind of value into an object.
        return result.Count == 0 && old.Value.IsObject ? default : result;
    }
}
