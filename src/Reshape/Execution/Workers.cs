using System.Runtime.ExceptionServices;

namespace Reshape.Execution;

/// <summary>
/// Starts threads with room on the stack for the deepest data that the limits allow, whatever the platform's default.
/// </summary>
internal static class Workers
{
    private const int StackBytes = 16 << 20;

    public static Thread Start(ThreadStart work)
    {
        var thread = new Thread(work, StackBytes) { IsBackground = true, Name = "Reshape" };
        thread.Start();
        return thread;
    }

    /// <summary>
    /// Runs the same work on so many new threads, waits for them, and throws any error that one of them met.
    /// </summary>
    public static void RunAll(int threads, Action work)
    {
        ExceptionDispatchInfo? failure = null;
        var started = Enumerable.Range(0, threads).Select(_ => Start(RunOne)).ToList();
        started.ForEach(thread => thread.Join());
        failure?.Throw();

        void RunOne()
        {
            try
            {
                work();
            }
            catch (Exception error)
            {
                failure = ExceptionDispatchInfo.Capture(error);
            }
        }
    }

    /// <summary>Does the work for each index from 0, in any order.</summary>
    public static void ForEach(int count, int threads, Action<int> work)
    {
        var taken = -1;
        if (threads == 1 || count < 2)
            TakeWork();
        else
            RunAll(Math.Min(count, threads), TakeWork);

        void TakeWork()
        {
            for (var i = Interlocked.Increment(ref taken); i < count; i = Interlocked.Increment(ref taken))
                work(i);
        }
    }
}
