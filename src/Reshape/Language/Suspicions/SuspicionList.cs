using Reshape.Execution;

namespace Reshape.Language;

/// <summary>
/// The suspicions about one program. A part that is compiled again, for a stream, gets the same ones.
/// </summary>
/// <param name="log">Watches them while compiling, since constants are worked out then.</param>
internal sealed class SuspicionList(WarningLog log)
{
    private readonly Dictionary<Place, Suspicion> _all = [];
    private bool _isClosed;

    /// <summary>The suspicion about a name in a place. Once the list is closed, a new one is null.</summary>
    public T? For<T>(ProgramSpan span, string name, Func<T> create)
        where T : Suspicion
    {
        var place = new Place(span, name);
        if (_all.TryGetValue(place, out var known) || _isClosed)
            return known as T;
        var suspicion = create();
        _all.Add(place, suspicion);
        log.Watch(suspicion);
        return suspicion;
    }

    /// <summary>The suspicion about a name in a place, if one has been made.</summary>
    public T? Find<T>(ProgramSpan span, string name)
        where T : Suspicion => _all.GetValueOrDefault(new Place(span, name)) as T;

    /// <summary>Gives them all. The list never changes after this, so threads can share it.</summary>
    public Suspicion[] Close()
    {
        _isClosed = true;
        return [.. _all.Values];
    }

    private sealed record Place(ProgramSpan Span, string Name)
    {
        // The default would hash the whole text of the program.
        public override int GetHashCode() => (Span.Start * 31) + Name.GetHashCode(StringComparison.Ordinal);
    }
}
