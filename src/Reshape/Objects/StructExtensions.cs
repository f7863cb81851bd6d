using System.Runtime.CompilerServices;
using System.Text.Json;

namespace Reshape.Objects;

/// <summary>
/// The edits of <see cref="ObjectExtensions"/> for a struct. They change the variable, where a method on
/// <see cref="object"/> would change a boxed copy.
/// </summary>
public static class StructExtensions
{
    /// <inheritdoc cref="ObjectExtensions.SetAt(object, KeyPath, object, JsonSerializerOptions)"/>
    [OverloadResolutionPriority(1)]
    public static void SetAt<T>(this ref T target, KeyPath path, object? to, JsonSerializerOptions? options = null)
        where T : struct => target = (T)ObjectVerbs.Set(target, EditMode.InVariable, path, to, options)!;

    /// <inheritdoc cref="ObjectExtensions.SetAt(object, KeyPath, Value, JsonSerializerOptions)"/>
    public static void SetAt<T>(this ref T target, KeyPath path, Value to, JsonSerializerOptions? options = null)
        where T : struct => target = (T)ObjectVerbs.Set(target, EditMode.InVariable, path, to, options)!;

    /// <inheritdoc cref="ObjectExtensions.UpdateAt"/>
    public static void UpdateAt<T>(
        this ref T target,
        KeyPath path,
        Func<Value, Value> update,
        JsonSerializerOptions? options = null
    )
        where T : struct => target = (T)ObjectVerbs.Update(target, EditMode.InVariable, path, update, options)!;

    /// <inheritdoc cref="ObjectExtensions.MergeFrom"/>
    public static void MergeFrom<T>(
        this ref T target,
        object? source,
        MergeOptions? merging = null,
        JsonSerializerOptions? options = null
    )
        where T : struct => target = (T)ObjectVerbs.Merge(target, EditMode.InVariable, source, merging, options)!;

    /// <inheritdoc cref="ObjectExtensions.ApplyMergePatch"/>
    public static void ApplyMergePatch<T>(
        this ref T target,
        Value patch,
        JsonSerializerOptions? options = null,
        IEnumerable<KeyPath>? only = null
    )
        where T : struct => target = (T)ObjectVerbs.MergePatch(target, EditMode.InVariable, patch, options, only)!;

    /// <inheritdoc cref="ObjectExtensions.ApplyPatch"/>
    public static void ApplyPatch<T>(
        this ref T target,
        Value operations,
        JsonSerializerOptions? options = null,
        IEnumerable<KeyPath>? only = null
    )
        where T : struct => target = (T)ObjectVerbs.Patch(target, EditMode.InVariable, operations, options, only)!;

    /// <inheritdoc cref="ObjectExtensions.RemoveAt"/>
    public static bool RemoveAt<T>(this ref T target, KeyPath path, JsonSerializerOptions? options = null)
        where T : struct
    {
        target = (T)ObjectVerbs.Remove(target, EditMode.InVariable, path, options, out var wasThere)!;
        return wasThere;
    }
}
