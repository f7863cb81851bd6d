using System.Runtime.CompilerServices;

namespace Reshape;

/// <summary>
/// Lets a token stop a run from deep inside it, with no parameter passed down. Loops and recursive walks call
/// <see cref="Check"/>, which reads one static number until some watched token has been cancelled.
/// </summary>
internal sealed class Cancellation : IDisposable
{
    // How many runs have been cancelled and have not ended yet.
    private static int s_stopping;

    // It flows to the threads that a run starts. It is made late, so a process with no token pays nothing for it.
    private static AsyncLocal<Cancellation?>? s_current;

    private readonly CancellationToken _token;
    private readonly CancellationTokenRegistration _registration;
    private volatile bool _isStopping;

    private Cancellation(CancellationToken token)
    {
        LazyInitializer.EnsureInitialized(ref s_current, static () => new AsyncLocal<Cancellation?>());
        _token = token;
        _registration = token.UnsafeRegister(_ => Stop(), null);
    }

    /// <summary>Starts to watch a token for one run. Gives null if it can never be cancelled.</summary>
    public static Cancellation? Watch(CancellationToken token) => token.CanBeCanceled ? new(token) : null;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Check()
    {
        if (Volatile.Read(ref s_stopping) != 0)
            ThrowIfThisRunIsStopping();
    }

    /// <summary>Makes the calling code a part of the run, until the result is disposed.</summary>
    public Scope Enter()
    {
        _token.ThrowIfCancellationRequested();
        var scope = new Scope(s_current!.Value);
        s_current.Value = this;
        return scope;
    }

    public void Dispose()
    {
        // This waits for a Stop that is under way.
        _registration.Dispose();
        if (_isStopping)
            Interlocked.Decrement(ref s_stopping);
        _isStopping = false;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void ThrowIfThisRunIsStopping()
    {
        if (s_current!.Value is { _isStopping: true } run)
            run._token.ThrowIfCancellationRequested();
    }

    private void Stop()
    {
        _isStopping = true;
        Interlocked.Increment(ref s_stopping);
    }

    /// <summary>A stretch of code that belongs to a run.</summary>
    internal readonly struct Scope(Cancellation? outer) : IDisposable
    {
        public void Dispose() => s_current!.Value = outer;
    }
}
