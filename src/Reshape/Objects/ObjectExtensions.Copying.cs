using System.Runtime.CompilerServices;
using System.Text.Json;

namespace Reshape.Objects;

// The edits that give a copy.
public static partial class ObjectExtensions
{
    /// <summary>
    /// Gives a copy with an object put wherever a path leads. It shares all that did not change, and is the
    /// same instance if nothing did.
    /// </summary>
    [OverloadResolutionPriority(1)]
    public static T WithAt<T>(this T target, KeyPath path, object? to, JsonSerializerOptions? options = null)
        where T : notnull => (T)ObjectVerbs.Set(target, EditMode.Copy, path, to, options)!;

    /// <summary>Gives a copy with a value put wherever a path leads. Setting missing removes.</summary>
    public static T WithAt<T>(this T target, KeyPath path, Value to, JsonSerializerOptions? options = null)
        where T : notnull => (T)ObjectVerbs.Set(target, EditMode.Copy, path, to, options)!;

    /// <summary>Gives a copy with a JSON Merge Patch (RFC 7396) applied.</summary>
    /// <param name="target">What to copy.</param>
    /// <param name="patch">The patch.</param>
    /// <param name="options">The serializer's options, which say what the members are.</param>
    /// <param name="only">If given, the patch may name only these paths, and what is inside them.</param>
    public static T WithMergePatch<T>(
        this T target,
        Value patch,
        JsonSerializerOptions? options = null,
        IEnumerable<KeyPath>? only = null
    )
        where T : notnull => (T)ObjectVerbs.MergePatch(target, EditMode.Copy, patch, options, only)!;

    /// <summary>Gives a copy with a JSON Patch (RFC 6902) applied.</summary>
    /// <param name="target">What to copy.</param>
    /// <param name="operations">The patch.</param>
    /// <param name="options">The serializer's options, which say what the members are.</param>
    /// <param name="only">If given, the patch may name only these paths, and what is inside them.</param>
    public static T WithPatch<T>(
        this T target,
        Value operations,
        JsonSerializerOptions? options = null,
        IEnumerable<KeyPath>? only = null
    )
        where T : notnull => (T)ObjectVerbs.Patch(target, EditMode.Copy, operations, options, only)!;
}
