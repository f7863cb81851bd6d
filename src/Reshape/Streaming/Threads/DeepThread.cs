namespace Reshape.Streaming;

/// <summary>
/// Starts threads with room on the stack for the deepest data that the limits allow, whatever the platform's default.
/// </summary>
internal static class DeepThread
{
    private const int StackBytes = 16 << 20;

    public static void Start(ThreadStart work) =>
        new Thread(work, StackBytes) { IsBackground = true, Name = "Reshape" }.Start();
}
