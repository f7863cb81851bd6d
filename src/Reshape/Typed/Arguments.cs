using System.Runtime.CompilerServices;

namespace Reshape.Typed;

internal static class Arguments
{
    /// <summary>Copies a caller's list, so that changing it later cannot alter what was built from it.</summary>
    public static T[] Snapshot<T>(IEnumerable<T> items, [CallerArgumentExpression(nameof(items))] string? name = null)
        where T : class
    {
        ArgumentNullException.ThrowIfNull(items, name);
        T[] copy = [.. items];
        return Array.Exists(copy, item => item is null)
            ? throw new ArgumentException("The list holds a null.", name)
            : copy;
    }
}
