namespace Reshape.Formats.Editing;

/// <summary>
/// Tells a value that was moved from one that was copied. That is known only when the whole text has been written, so
/// a text with moves is written twice: the first pass finds them, and the second lets each take along what only one
/// place can have, such as an anchor and the comments above it.
/// </summary>
/// <typeparam name="T">A part of the old text.</typeparam>
internal sealed class Moves<T>
    where T : class
{
    private readonly HashSet<T> _wanted = [];
    private readonly HashSet<T> _vacated = [];
    private readonly HashSet<T> _moved = [];
    private readonly HashSet<T> _taken = [];

    /// <summary>Notes that a part, with all inside it, is no longer in its old place.</summary>
    public void Vacate(T part) => _vacated.Add(part);

    /// <summary>
    /// Whether a part that is written in a new place was moved there. Only its first new place counts.
    /// </summary>
    public bool Take(T part)
    {
        _wanted.Add(part);
        return _moved.Contains(part) && _taken.Add(part);
    }

    public bool IsMoved(T part) => _moved.Contains(part);

    /// <summary>Ends the first pass, and says whether a second is needed.</summary>
    public bool Settle(Func<T, T?> parentOf)
    {
        foreach (var part in _wanted)
        {
            for (var outer = part; outer is not null; outer = parentOf(outer))
            {
                if (_vacated.Contains(outer))
                    _moved.Add(part);
            }
        }

        return _moved.Count > 0;
    }
}
