using System.Runtime.InteropServices;

namespace Reshape.Cli;

/// <summary>The C library's calls that .NET either hides or makes slow to reach.</summary>
internal static unsafe partial class Libc
{
    public const int Interrupted = 4; // EINTR
    public const int BrokenPipe = 32; // EPIPE
    public const int UseHugePages = 14; // MADV_HUGEPAGE

    public static int WouldBlock => OperatingSystem.IsLinux() ? 11 : 35; // EAGAIN

    [LibraryImport("libc", EntryPoint = "write", SetLastError = true)]
    public static partial nint Write(int descriptor, byte* bytes, nint count);

    [LibraryImport("libc", EntryPoint = "madvise")]
    public static partial int Advise(byte* start, nint length, int advice);

    [LibraryImport("libc", EntryPoint = "isatty")]
    public static partial int IsTerminal(int descriptor);
}
