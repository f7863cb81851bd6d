namespace Reshape.Values;

/// <summary>
/// Tells one run over a stream that a caller's code has been reached. From then on the run copies each record, and
/// keeps to one thread unless the caller asked for more.
/// </summary>
/// <param name="allowsThreads">Whether the caller named a number of threads, and so expects calls from several.</param>
internal sealed class CallerWatch(bool allowsThreads)
{
    [ThreadStatic]
    private static CallerWatch? t_current;

    [ThreadStatic]
    private static bool t_isAheadOfTurn;

    private volatile bool _wasReached;

    public bool WasReached => _wasReached;

    public bool NeedsOneThread => _wasReached && !allowsThreads;

    /// <summary>Called before each call of a caller's code.</summary>
    /// <exception cref="OperationCanceledException">
    /// This thread is working ahead on later records. Its work is dropped, and one thread reads them again in order.
    /// </exception>
    public static void NoteCall()
    {
        if (t_current is not { } watch)
            return;
        watch._wasReached = true;
        if (t_isAheadOfTurn && watch.NeedsOneThread)
            throw new OperationCanceledException("A caller's code must see the records in order.");
    }

    /// <summary>
    /// Called before something that must happen just as it would on one thread, and happens only a few times in a run.
    /// </summary>
    /// <exception cref="OperationCanceledException">As for <see cref="NoteCall"/>.</exception>
    public static void RequireTurn()
    {
        if (t_isAheadOfTurn)
            throw new OperationCanceledException("This record must be dealt with in its turn.");
    }

    /// <summary>Watches the calling thread, which belongs to the run, from now on.</summary>
    /// <param name="isAheadOfTurn">Whether earlier records may not have been dealt with yet.</param>
    public void WatchThisThread(bool isAheadOfTurn)
    {
        t_current = this;
        t_isAheadOfTurn = isAheadOfTurn;
    }
}
