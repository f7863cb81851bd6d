using System.ComponentModel;
using System.Globalization;

namespace Reshape.Typed.CompilerServices;

/// <summary>For generated code: the errors of typed edits. Each takes the path of the place at fault.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Fault
{
    /// <summary>A parent is null or absent, and no new one can be made or stored.</summary>
    public static ReshapeDataException NullParent(string path, Type type) =>
        At(
            path,
            $"there is no {Name(type)} here, and one cannot be created",
            "set it first, or give it a parameterless constructor and a setter"
        );

    /// <summary>An index is neither in a list nor at its end.</summary>
    public static ReshapeDataException OutOfRange(string path, int count) =>
        At(
            path,
            FormattableString.Invariant($"the index is outside a list of length {count}"),
            "an index equal to the length appends"
        );

    /// <summary>An array has to be replaced by a longer one, and its place is read-only.</summary>
    public static ReshapeDataException CannotGrow(string path) =>
        At(path, "this array cannot be replaced by a longer one", "give its member a setter, or use a List");

    /// <summary><c>First</c> or <c>Last</c> found no item to write to.</summary>
    public static ReshapeDataException NoMatch(string path) =>
        At(path, "no item matches", "FirstOrDefault and LastOrDefault change nothing when there is no match");

    /// <summary>An update has no old value to start from.</summary>
    public static ReshapeDataException NothingToUpdate(string path) =>
        At(path, "there is no item to update", "set it first");

    /// <summary>A value is not of the type that the path expects.</summary>
    public static ReshapeDataException WrongType(string path, object? value, Type expected)
    {
        string actual = Name(value?.GetType());
        return At(path, $"expected {Name(expected)}, but got {actual}", hint: null);
    }

    /// <summary>The runtime type of a value is one that cannot be copied faithfully.</summary>
    public static ReshapeDataException CannotCopy(string? path, object? value) =>
        At(
            path,
            $"a value of type {Name(value?.GetType())} cannot be copied without loss",
            "hold a standard collection or a record here, or use Lens.From"
        );

    /// <summary>A setter that ran on a copy wrote to something that the copy shares with its original.</summary>
    public static ReshapeDataException SharedState(string member, object? owner) =>
        At(
            path: null,
            $"setting {member} on a copy of this {Name(owner?.GetType())} would change the original too",
            "make it an auto-property, or use Lens.From"
        );

    /// <summary>A write in place went to a copy that a getter made, and there is no setter to take that copy.</summary>
    public static ReshapeDataException WrittenToCopy(string path) =>
        At(
            path,
            "this member gives a copy each time, so the write is lost",
            "give it a setter, or write to its source"
        );

    /// <summary>Writes an index or key as a step of a path.</summary>
    public static string Step(object? key)
    {
        if (key is not string text)
            return string.Create(CultureInfo.InvariantCulture, $"[{key}]");

        string escaped = text.Replace("\\", "\\\\", StringComparison.Ordinal)
            .Replace("\"", "\\\"", StringComparison.Ordinal);
        return $"[\"{escaped}\"]";
    }

    internal static ReshapeDataException At(string? path, string reason, string? hint) =>
        new(reason) { Path = path, Hint = hint };

    /// <summary>Puts a step before the path of an error that is on its way up.</summary>
    internal static ReshapeDataException Below(this ReshapeDataException error, string step)
    {
        bool needsDot = step.Length > 0 && error.Path is not (null or "" or ['[', ..]);
        error.Path = needsDot ? $"{step}.{error.Path}" : step + error.Path;
        return error;
    }

    internal static InvalidOperationException NotGenerated() =>
        new(
            "This call needs the Reshape generator, which did not run on the calling code. "
                + "Reference the Reshape package from a C# project, or import Reshape.Project.props beside a project reference."
        );

    private static string Name(Type? type) => type?.Name.Split('`')[0] ?? "null";
}
