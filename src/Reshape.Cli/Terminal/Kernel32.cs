using System.Runtime.InteropServices;

namespace Reshape.Cli;

/// <summary>The calls that write on Windows. .NET's console stream reports success when the pipe is closed.</summary>
internal static unsafe partial class Kernel32
{
    public const int OutputHandle = -11; // STD_OUTPUT_HANDLE
    public const int ErrorHandle = -12; // STD_ERROR_HANDLE
    public const int BrokenPipe = 109; // ERROR_BROKEN_PIPE
    public const int PipeClosing = 232; // ERROR_NO_DATA
    public const int PipeNotConnected = 233; // ERROR_PIPE_NOT_CONNECTED

    [LibraryImport("kernel32.dll")]
    public static partial nint GetStdHandle(int which);

    [LibraryImport("kernel32.dll", SetLastError = true)]
    [return: MarshalAs(UnmanagedType.Bool)]
    public static partial bool WriteFile(nint handle, byte* bytes, int count, out int written, nint overlapped);
}
