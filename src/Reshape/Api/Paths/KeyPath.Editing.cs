using Reshape.Paths;

namespace Reshape;

// What the members on Value, those on JsonNode and the update patterns share.
public sealed partial class KeyPath
{
    private static readonly Route EachItem = new([AllStep.Any]);

    internal bool ReadsRoot
    {
        get => field || _fixed is { ReadsRoot: true };
        private init;
    }

    internal static KeyPath To(Place place) => new(Route.Of(place.Parts));

    internal Route For(Value subject) => _fixed ?? Source.For(subject);

    internal Value Read(Value subject, PathOptions? options)
    {
        var route = For(subject);
        if (options is { RequireParents: true })
            route.RequireParents(subject);
        return route.Read(subject);
    }

    /// <summary>
    /// Narrows what was read here to what a typed read means. An array that only shows that nothing was found is
    /// missing, and a JSONPath that names one place gives what is there.
    /// </summary>
    internal Value Narrow<T>(Value subject, Value found)
    {
        if (!found.IsArray)
            return found;
        var route = For(subject);
        if (!route.Has(subject))
            return Value.Missing;
        var isSingular = route.IsFlat && Array.TrueForAll(route.Steps, static step => step.IsSingle);
        return isSingular && typeof(T) != typeof(Value) ? found[0] : found;
    }

    /// <summary>Converts what was read here, and names this path if it does not fit.</summary>
    internal T Convert<T>(Value found)
    {
        try
        {
            return found.As<T>();
        }
        catch (ReshapeDataException error) when (AtThisPath(error).PassOn())
        {
            throw;
        }
    }

    internal Value Write(Value subject, in Change change, Place? start = null) =>
        _fixed is not null ? _fixed.Write(subject, change, start) : WriteComputed(subject, change, start);

    internal Value Remove(Value subject, PathOptions? options) =>
        _fixed is not null
            ? PlaceTree.Remove(subject, [_fixed], options)
            : EditComputed(subject, null, (route, item, _) => PlaceTree.Remove(item, [route], options));

    private ReshapeException AtThisPath(ReshapeException error)
    {
        error.Path = ToString();
        return error;
    }

    private Value WriteComputed(Value subject, Change change, Place? start) =>
        EditComputed(subject, start, (route, item, place) => route.Write(item, change, place));

    // As in a program, a path that starts with a key is computed anew for each item of an array.
    private Value EditComputed(Value subject, Place? start, Func<Route, Value, Place?, Value> edit) =>
        subject.IsArray && Source.IsForItemsOf(subject)
            ? EachItem.Write(subject, Change.Update((item, place) => EditComputed(item, place, edit)), start)
            : edit(Source.For(subject), subject, start);
}
