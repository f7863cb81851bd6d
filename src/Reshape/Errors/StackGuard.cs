using System.Runtime.CompilerServices;

namespace Reshape;

/// <summary>
/// Turns a coming stack overflow, which would kill the process, into an error. Every recursive walk calls it.
/// </summary>
internal static class StackGuard
{
    public static void Check()
    {
        if (!RuntimeHelpers.TryEnsureSufficientExecutionStack())
            throw new ReshapeDataException("the data or the program is nested too deeply for this thread's stack");
    }
}
