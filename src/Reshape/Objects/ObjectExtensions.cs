using System.Runtime.CompilerServices;
using System.Text.Json;
using Reshape.Values.Interop;

namespace Reshape.Objects;

/// <summary>
/// Reads and edits your own classes, records, structs, lists and dictionaries through the paths that
/// <see cref="Value"/> takes. Their members are those that System.Text.Json sees under the options, and match in any
/// case. With no options they are the public properties and fields; under AOT, pass the options of a generated context.
/// </summary>
/// <remarks>
/// An edit that meets an unknown or read-only member, or a value that does not fit, throws a
/// <see cref="ReshapeDataException"/> with the path, and changes nothing.
/// </remarks>
// The receiver is object and not a type parameter, so that a method for a more exact type, such as JsonNode, wins.
public static partial class ObjectExtensions
{
    /// <summary>Reads a copy of what a path leads to, or gives missing. Nothing else is converted.</summary>
    [OverloadResolutionPriority(1)]
    public static Value GetAt(this object? source, KeyPath path, JsonSerializerOptions? options = null) =>
        ObjectReads.Snapshot(ObjectReads.Read(source, path, options), path);

    /// <summary>
    /// Reads what a path leads to as a type. An object of that type is given itself, and anything else is converted.
    /// Missing and null give null if <typeparamref name="T"/> allows it.
    /// </summary>
    /// <exception cref="ReshapeDataException">What is there does not fit the type.</exception>
    [OverloadResolutionPriority(1)]
    public static T? GetAt<T>(this object? source, KeyPath path, JsonSerializerOptions? options = null)
    {
        if (ObjectReads.TryRead<T>(source, path, options, out var found) || default(T) is null)
            return found;
        var absent = source.GetAt(path, options).Kind == ValueKind.Null ? Value.Null : Value.Missing;
        if (absent is T value)
            return value;
        var error = TypedReads.Mismatch(absent, typeof(T));
        error.Path = path.ToString();
        throw error;
    }

    /// <summary>Reads what a path leads to as a type, or gives the fallback for missing and null.</summary>
    /// <exception cref="ReshapeDataException">What is there does not fit the type.</exception>
    public static T GetAt<T>(this object? source, KeyPath path, T fallback, JsonSerializerOptions? options = null) =>
        ObjectReads.TryRead<T>(source, path, options, out var found) ? found! : fallback;

    /// <summary>Whether a path leads to anything, null included.</summary>
    public static bool HasAt(this object? source, KeyPath path, JsonSerializerOptions? options = null) =>
        ObjectReads.View(source, options).Has(path);

    /// <summary>
    /// Copies of all that a path leads to, as one flat list, each with the path of keys and indexes that leads to it
    /// alone.
    /// </summary>
    public static IReadOnlyList<(KeyPath Path, Value Value)> LocateAt(
        this object? source,
        KeyPath path,
        JsonSerializerOptions? options = null
    ) =>
        [
            .. ObjectReads
                .View(source, options)
                .Locate(path)
                .Select(static found => (found.Path, ObjectReads.Snapshot(found.Value, found.Path))),
        ];
}
