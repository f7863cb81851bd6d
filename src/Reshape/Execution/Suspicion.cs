namespace Reshape.Execution;

/// <summary>
/// A place in a program that may be a mistake, which only the data can show. Each run's <see cref="WarningLog"/>
/// watches it until the data clears it. If that never happens, and something was seen against it, that is reported.
/// </summary>
/// <remarks>
/// A right program is usually cleared by its first record. From then on the place costs one read of a field.
/// </remarks>
internal abstract class Suspicion
{
    private readonly Lock _gate = new();
    private volatile int _watchers;

    /// <summary>How many runs have not cleared it yet. Several can run one program at once.</summary>
    protected int Watchers => _watchers;

    public void AddWatchers(int count)
    {
        lock (_gate)
        {
            _watchers += count;
            OnWatchersChanged();
        }
    }

    protected virtual void OnWatchersChanged() { }
}
