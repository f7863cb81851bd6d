namespace Reshape.Paths;

/// <summary>The path of an edit: fixed, or computed from the thing being edited.</summary>
internal sealed class PathSource
{
    private readonly Func<Value, Route>? _compute;

    public PathSource(Route route) => (Fixed, EditsRecords) = (route, route.EditsRecords);

    public PathSource(Func<Value, Route> compute, bool? editsRecords) =>
        (_compute, EditsRecords) = (compute, editsRecords);

    public Route? Fixed { get; }

    /// <summary>Null if it depends on the data.</summary>
    public bool? EditsRecords { get; }

    public static implicit operator PathSource(Route route) => new(route);

    public Route For(Value subject) => Fixed ?? _compute!(subject);

    /// <summary>
    /// Whether, on this array, it is a path for each item. One that cannot be computed from the array as a whole is.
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
