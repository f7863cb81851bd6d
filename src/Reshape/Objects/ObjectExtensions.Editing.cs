using System.Runtime.CompilerServices;
using System.Text.Json;

namespace Reshape.Objects;

// The edits in place.
public static partial class ObjectExtensions
{
    /// <summary>
    /// Puts an object wherever a path leads, and creates the null parents. If it has the member's type it is put there
    /// itself, and else it is converted.
    /// </summary>
    [OverloadResolutionPriority(1)]
    public static void SetAt(this object target, KeyPath path, object? to, JsonSerializerOptions? options = null) =>
        ObjectVerbs.Set(target, EditMode.InPlace, path, to, options);

    /// <summary>Puts a value wherever a path leads, and creates the null parents. Setting missing removes.</summary>
    public static void SetAt(this object target, KeyPath path, Value to, JsonSerializerOptions? options = null) =>
        ObjectVerbs.Set(target, EditMode.InPlace, path, to, options);

    /// <summary>
    /// Replaces each value that a path leads to with what a function makes of a copy of it. Of an object or a list,
    /// only what the function changed is written. A missing result removes.
    /// </summary>
    public static void UpdateAt(
        this object target,
        KeyPath path,
        Func<Value, Value> update,
        JsonSerializerOptions? options = null
    ) => ObjectVerbs.Update(target, EditMode.InPlace, path, update, options);

    /// <summary>
    /// Merges a <see cref="Value"/>, or copies of another object's members, deeply. The source wins, null included; a
    /// source that is itself null changes nothing.
    /// </summary>
    public static void MergeFrom(
        this object target,
        object? source,
        MergeOptions? merging = null,
        JsonSerializerOptions? options = null
    ) => ObjectVerbs.Merge(target, EditMode.InPlace, source, merging, options);

    /// <summary>
    /// Applies a JSON Merge Patch (RFC 7396), whole or not at all. Null gives a member the default of its type.
    /// </summary>
    /// <param name="target">What to change.</param>
    /// <param name="patch">The patch.</param>
    /// <param name="options">The serializer's options, which say what the members are.</param>
    /// <param name="only">If given, the patch may name only these paths, and what is inside them.</param>
    public static void ApplyMergePatch(
        this object target,
        Value patch,
        JsonSerializerOptions? options = null,
        IEnumerable<KeyPath>? only = null
    ) => ObjectVerbs.MergePatch(target, EditMode.InPlace, patch, options, only);

    /// <summary>Applies a JSON Patch (RFC 6902), whole or not at all.</summary>
    /// <param name="target">What to change.</param>
    /// <param name="operations">The patch.</param>
    /// <param name="options">The serializer's options, which say what the members are.</param>
    /// <param name="only">If given, the patch may name only these paths, and what is inside them.</param>
    public static void ApplyPatch(
        this object target,
        Value operations,
        JsonSerializerOptions? options = null,
        IEnumerable<KeyPath>? only = null
    ) => ObjectVerbs.Patch(target, EditMode.InPlace, operations, options, only);

    /// <summary>
    /// Removes the items and entries that a path leads to, and says whether there were any. A member cannot go, so it
    /// gets the default of its type.
    /// </summary>
    public static bool RemoveAt(this object target, KeyPath path, JsonSerializerOptions? options = null)
    {
        ObjectVerbs.Remove(target, EditMode.InPlace, path, options, out var wasThere);
        return wasThere;
    }
}
