using System.Runtime.CompilerServices;

namespace Reshape.Typed;

/// <summary>Checks and copies the lists that callers pass in.</summary>
internal static class Arguments
{
    /// <summary>Copies a caller's list, so changing it later cannot alter what was built from it.</summary>
    public static T[] Snapshot<T>(IEnumerable<T> items, [CallerArgumentExpression(nameof(items))] string? name = null)
        where T : class
    {
        ArgumentNullException.ThrowIfNull(items, name);
        T[] copy = [.. items];
        if (Array.Exists(copy, item => item is null))
            throw new ArgumentException("The list holds a null.", name);
        return copy;
    }
}
