using System.Runtime.CompilerServices;

namespace Reshape;

/// <summary>
/// Turns a coming stack overflow, which would kill the process, into an error. Every recursive walk calls it,
/// so it is also where a cancelled run leaves one.
/// </summary>
internal static class StackGuard
{
    public static void Check()
    {
        Cancellation.Check();
        if (!RuntimeHelpers.TryEnsureSufficientExecutionStack())
            throw new ReshapeDataException("the data or the program is nested too deeply for this thread's stack")
            {
                IsLimit = true,
            };
    }
}
