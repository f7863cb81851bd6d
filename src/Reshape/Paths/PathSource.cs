namespace Reshape.Paths;

/// <summary>The path of an edit: fixed, or computed from the thing being edited.</summary>
internal sealed class PathSource
{
    private readonly Func<Value, Route>? _compute;

    public PathSource(Route route)
    {
        Fixed = route;
        EditsRecords = route.EditsRecords;
    }

    public PathSource(Func<Value, Route> compute, bool? editsRecords)
    {
        _compute = compute;
        EditsRecords = editsRecords;
    }

    /// <summary>The path, or null if it is computed.</summary>
    public Route? Fixed { get; }

    /// <summary>The same as <see cref="Route.EditsRecords"/>, or null if that depends on the data.</summary>
    public bool? EditsRecords { get; }

    public static implicit operator PathSource(Route route) => new(route);

    public Route For(Value subject) => Fixed ?? _compute!(subject);

    /// <summary>
    /// Whether an edit of this array should run on each item in turn. If the path cannot be computed from the whole
    /// array, it is taken to be meant for the items.
    /// </summary>
    public bool IsForItemsOf(Value array)
    {
        try
        {
            return EditsRecords ?? For(array).EditsRecords;
        }
        catch (ReshapeDataException)
        {
            return true;
        }
    }
}
