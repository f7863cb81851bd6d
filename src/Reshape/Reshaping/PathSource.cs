using Reshape.Paths;

namespace Reshape.Reshaping;

/// <summary>The path of an edit: fixed, or computed from the thing being edited.</summary>
internal sealed class PathSource
{
    private readonly Func<Value, Route>? _compute;

    public PathSource(Route route) => (Fixed, StartsWithKey) = (route, route.StartsWithKey);

    public PathSource(Func<Value, Route> compute, bool? startsWithKey) => (_compute, StartsWithKey) = (compute, startsWithKey);

    public Route? Fixed { get; }

    /// <summary>Null if it depends on the data.</summary>
    public bool? StartsWithKey { get; }

    public static implicit operator PathSource(Route route) => new(route);

    public Route For(Value subject) => Fixed ?? _compute!(subject);

    /// <summary>Whether, on this array, it is a path for each item. One that cannot be computed from the array as a whole is.</summary>
    public bool IsForItemsOf(Value array)
    {
        try
        {
            return StartsWithKey ?? For(array).StartsWithKey;
        }
        catch (ReshapeDataException)
        {
            return true;
        }
    }
}
