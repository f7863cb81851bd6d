using Reshape.Typed.CompilerServices;

namespace Reshape.Typed;

/// <summary>Comparers for typed edits.</summary>
public static class Equality
{
    /// <summary>
    /// Gives a generated comparer that looks inside members and collections, where a record's own equality compares a
    /// list by reference.
    /// </summary>
    /// <remarks>
    /// Order counts in lists, and not in sets or dictionaries. A type whose state cannot be seen is compared by its own
    /// <c>Equals</c>. Data nested deeper than 1,000 levels, as a cycle is, makes the comparer throw
    /// <see cref="ReshapeDataException"/>.
    /// </remarks>
    /// <typeparam name="T">The type to compare. It cannot contain a type parameter.</typeparam>
    public static IEqualityComparer<T> Deep<T>() => throw Fault.NotGenerated();
}
