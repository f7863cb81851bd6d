using Reshape.Values;

namespace Reshape.Paths;

/// <summary>
/// Turns an error's place in a computed value into a place in the value that it was computed from.
/// It runs only once something has failed, and each method gives the error back.
/// </summary>
internal static class ErrorPlaces
{
    /// <summary>
    /// For a value that was read through a path: each step that selected several accounts for one index of the error's
    /// place.
    /// </summary>
    public static ReshapeException TraceBack(ReshapeException error, Route route, Value input)
    {
        var (node, used, parts) = (input, 0, new List<PathPart>());
        for (var i = 0; i < route.Steps.Length && node.IsContainer; i++)
        {
            var (step, container) = (route.Steps[i].Resolve(node), node.Container);
            if (route.IsFlat || step is DescentStep)
                return TraceBack(error, input, route.Read(input), $".{route}");
            var crossing = !node.IsObject && step.CrossesArrays;
            var slots = new List<Slot>();
            if (crossing || step.Fits(container))
                (crossing ? AllStep.Any : step).Select(container, input, slots);
            var index =
                !crossing && step.IsSingle ? 0
                : used < error.Parts.Count && error.Parts[used].Key is null ? error.Parts[used++].Index
                : -1;
            if (index < 0 || index >= slots.Count || slots[(int)index].IsNone)
                break;
            parts.Add(slots[(int)index].PartIn(container));
            node = slots[(int)index].Read(container);
            i -= crossing ? 1 : 0;
        }

        error.Parts.RemoveRange(0, used);
        error.Parts.InsertRange(0, parts);
        return error;
    }

    /// <summary>
    /// For any other value: containers are shared, so that one on the error's path can often be found in the input. If
    /// none can, the place is given within the computed value.
    /// </summary>
    public static ReshapeException TraceBack(ReshapeException error, Value input, Value output, string origin)
    {
        var onPath = new Dictionary<Container, int>();
        for (var depth = 0; output.IsContainer; depth++)
        {
            onPath.TryAdd(output.Container, depth);
            output =
                depth == error.Parts.Count ? default
                : error.Parts[depth].Key is { } key ? output[key]
                : output[(int)error.Parts[depth].Index];
        }

        if (Search(input, onPath) is var (place, known))
        {
            error.Parts.RemoveRange(0, known);
            error.Parts.InsertRange(0, place.Parts);
        }
        else if (error.Parts.Count > 0)
        {
            error.PlaceInResult ??=
                $"at {PathText.Print(error.Parts)} in the result of {Printable.Shorten(origin, 40)}";
            error.Parts.Clear();
        }

        return error;
    }

    /// <summary>For a value that a key or an expression gave: through its path if reading one is all it did.</summary>
    public static ReshapeException TraceBack(
        ReshapeException error,
        Route? route,
        Value input,
        Value output,
        string origin
    ) => route is null ? TraceBack(error, input, output, origin) : TraceBack(error, route, input);

    // Only what has been opened can hold a container that was seen, so that the search costs no more than the run did.
    private static (Place Place, int Depth)? Search(Value input, Dictionary<Container, int> wanted)
    {
        var seen = new HashSet<Container>();
        var pending = new Queue<(Value Value, Place Place)>([(input, Place.Top)]);
        while (wanted.Count > 0 && pending.TryDequeue(out var next))
        {
            if (!next.Value.IsContainer || !seen.Add(next.Value.Container))
                continue;
            if (wanted.TryGetValue(next.Value.Container, out var depth))
                return (next.Place, depth);
            for (var i = 0; next.Value.Container.IsOpened && i < next.Value.Count; i++)
            {
                if (next.Value.Container.Child(i) is { IsContainer: true } child)
                    pending.Enqueue((child, new Place(next.Place, next.Value, new(i))));
            }
        }

        return null;
    }
}
