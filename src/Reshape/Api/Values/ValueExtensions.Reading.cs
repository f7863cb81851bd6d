using System.Diagnostics.CodeAnalysis;

namespace Reshape;

/// <summary>
/// Reads and edits a <see cref="Value"/> through paths. An edit gives a new value that shares all that it did not
/// change, or the same value if it changed nothing.
/// </summary>
public static partial class ValueExtensions
{
    /// <summary>
    /// Reads what a path leads to, or gives missing. Each step that selects several gives one level of array.
    /// </summary>
    public static Value Get(this Value value, KeyPath path) => Checked(path).Get(value);

    /// <summary>
    /// Reads what a path leads to. With <see cref="PathOptions.RequireParents"/>, only the last step may be absent.
    /// </summary>
    public static Value Get(this Value value, KeyPath path, PathOptions? options) => Checked(path).Read(value, options);

    /// <summary>
    /// Reads a scalar, as <see cref="Value.As{T}"/> does. Missing and null give null if <typeparamref name="T"/> allows
    /// it.
    /// </summary>
    /// <exception cref="ReshapeDataException">
    /// What is there does not fit the type. The error has the path, what was found and the type.
    /// </exception>
    public static T? Get<T>(this Value value, KeyPath path) =>
        path.Convert<T>(typeof(T) == typeof(Value) ? value.Get(path) : value.GetNarrowed<T>(path));

    /// <summary>Reads a scalar, or gives the fallback for missing and null.</summary>
    /// <exception cref="ReshapeDataException">
    /// What is there does not fit the type. The error has the path, what was found and the type.
    /// </exception>
    public static T Get<T>(this Value value, KeyPath path, T fallback) =>
        value.GetNarrowed<T>(path) is { IsNullOrMissing: false } found ? path.Convert<T>(found) : fallback;

    /// <summary>
    /// Reads what a path leads to, and says whether anything is there, null included. If not, <paramref name="found"/>
    /// is missing.
    /// </summary>
    public static bool TryGet(this Value value, KeyPath path, out Value found)
    {
        found = value.Get(path);
        if (found.IsArray && !value.Has(path))
            found = Value.Missing;
        return !found.IsMissing;
    }

    /// <summary>Reads a scalar, and says whether there is one. Missing and null give false.</summary>
    /// <exception cref="ReshapeDataException">Something is there, and it does not fit the type.</exception>
    public static bool TryGet<T>(this Value value, KeyPath path, [NotNullWhen(true)] out T? found)
    {
        var there = value.GetNarrowed<T>(path);
        var isThere = !there.IsNullOrMissing;
        found = isThere ? path.Convert<T>(there) : default;
        return isThere;
    }

    /// <summary>Whether a path leads to anything, null included.</summary>
    public static bool Has(this Value value, KeyPath path) => Checked(path).For(value).Has(value);

    /// <summary>Reads what a path leads to, which must be there. It may be null.</summary>
    /// <exception cref="ReshapeDataException">A step is absent. The error names the first one that is.</exception>
    public static Value Require(this Value value, KeyPath path) => Checked(path).For(value).Require(value);

    /// <summary>
    /// Reads a scalar that must be there. Null is an error unless <typeparamref name="T"/> is a nullable value type or
    /// <see cref="Value"/>.
    /// </summary>
    /// <exception cref="ReshapeDataException">A step is absent, or what is there does not fit the type.</exception>
    public static T Require<T>(this Value value, KeyPath path)
    {
        var there = value.Require(path);
        // A required array is there even if it is empty.
        var narrowed = path.Narrow<T>(value, there);
        var found = path.Convert<T>(narrowed.IsMissing ? there : narrowed);
        if (found is null && !typeof(T).IsValueType)
            throw new ReshapeDataException($"cannot read null as {typeof(T).Name}") { Path = path.ToString() };
        return found;
    }

    /// <summary>
    /// Everything that a path leads to, as one flat list, each with the path of keys and indexes that leads to it
    /// alone.
    /// </summary>
    public static IReadOnlyList<(KeyPath Path, Value Value)> Locate(this Value value, KeyPath path) =>
        new ValueMatches(
            Checked(path).For(value).Locate(value).Select(static found => (KeyPath.To(found.Place), found.Value))
        );

    /// <summary>
    /// Makes an array of matches, each an object with a <c>path</c> and a <c>value</c>, to serialize.
    /// </summary>
    public static Value ToValue(this IEnumerable<(KeyPath Path, Value Value)> matches) =>
        Value.Array(
            matches.Select(static match => Value.Object(("path", match.Path.ToString()), ("value", match.Value)))
        );

    /// <summary>Reads for a conversion to <typeparamref name="T"/>.</summary>
    internal static Value GetNarrowed<T>(this Value value, KeyPath path) =>
        Checked(path).Narrow<T>(value, path.Get(value));

    private static KeyPath Checked(KeyPath path)
    {
        ArgumentNullException.ThrowIfNull(path);
        return path;
    }
}
