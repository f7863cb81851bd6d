using Reshape.Values;

namespace Reshape.Paths;

/// <summary>
/// Turns an error's place in a computed value into a place in the value that it was computed from.
/// For example, a fault at <c>[2]</c> in the result of <c>.users.age</c> is at <c>users[2].age</c> in the input.
/// It runs only once something has failed, and each method gives the error back.
/// </summary>
internal static class ErrorPlaces
{
    /// <summary>
    /// For a value that was read through a path. The path is walked again. Where a step selected several children,
    /// the next index of the error's place tells which of them to follow.
    /// </summary>
    public static ReshapeException TraceBack(ReshapeException error, Route route, Value input)
    {
        var node = input;
        var partsInInput = new List<PathPart>();
        var usedParts = 0;
        var i = 0;
        while (i < route.Steps.Length && node.IsContainer)
        {
            var step = route.Steps[i].Resolve(node);
            var container = node.Container;

            // These give a flat list, whose indexes say nothing of the way that was taken.
            if (route.IsFlat || step is DescentStep)
                return TraceBack(error, input, route.Read(input), $".{route}");

            var crossing = !node.IsObject && step.CrossesArrays;
            var slots = new List<Slot>();
            if (crossing)
                AllStep.Any.Select(container, input, slots);
            else if (step.Fits(container))
                step.Select(container, input, slots);

            long choice = 0;
            if (crossing || !step.IsSingle)
            {
                if (usedParts >= error.Parts.Count || error.Parts[usedParts].Key is not null)
                    break;
                choice = error.Parts[usedParts].Index;
                usedParts++;
            }

            if (choice < 0 || choice >= slots.Count || slots[(int)choice].IsNone)
                break;
            var slot = slots[(int)choice];
            partsInInput.Add(slot.PartIn(container));
            node = slot.Read(container);

            // A step that crosses an array is taken again, on the item.
            if (!crossing)
                i++;
        }

        error.Parts.RemoveRange(0, usedParts);
        error.Parts.InsertRange(0, partsInInput);
        return error;
    }

    /// <summary>
    /// For any other value. A result shares containers with its input, so one on the error's path can often be found
    /// there. If none can, the place is given within the computed value.
    /// </summary>
    public static ReshapeException TraceBack(ReshapeException error, Value input, Value output, string origin)
    {
        var depthsOnPath = new Dictionary<Container, int>();
        for (var depth = 0; output.IsContainer; depth++)
        {
            depthsOnPath.TryAdd(output.Container, depth);
            if (depth == error.Parts.Count)
                break;
            var part = error.Parts[depth];
            output = part.Key is { } key ? output[key] : output[(int)part.Index];
        }

        if (Search(input, depthsOnPath) is var (place, foundDepth))
        {
            error.Parts.RemoveRange(0, foundDepth);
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

    /// <summary>
    /// For a value that an expression gave. The route is null unless the expression only read a path.
    /// </summary>
    public static ReshapeException TraceBack(
        ReshapeException error,
        Route? route,
        Value input,
        Value output,
        string origin
    ) => route is null ? TraceBack(error, input, output, origin) : TraceBack(error, route, input);

    // Finds the shallowest wanted container in the input. A container that was never opened cannot hold one that the
    // run saw, so it is skipped, and the search costs no more than the run did.
    private static (Place Place, int Depth)? Search(Value input, Dictionary<Container, int> wanted)
    {
        var seen = new HashSet<Container>();
        var pending = new Queue<(Value Value, Place Place)>([(input, Place.Top)]);
        while (wanted.Count > 0 && pending.TryDequeue(out var next))
        {
            var (value, place) = next;
            if (!value.IsContainer || !seen.Add(value.Container))
                continue;
            if (wanted.TryGetValue(value.Container, out var depth))
                return (place, depth);
            if (!value.Container.IsOpened)
                continue;
            for (var i = 0; i < value.Count; i++)
            {
                if (value.Container.Child(i) is { IsContainer: true } child)
                    pending.Enqueue((child, new Place(place, value, new Slot(i))));
            }
        }

        return null;
    }
}
