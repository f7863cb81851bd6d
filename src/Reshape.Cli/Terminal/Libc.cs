using System.Runtime.InteropServices;

namespace Reshape.Cli;

/// <summary>The calls that .NET's console either hides or makes slow to reach.</summary>
internal static unsafe partial class Libc
{
    public const int Interrupted = 4;
    public const int BrokenPipe = 32;
    public const int UseHugePages = 14;

    public static int WouldBlock => OperatingSystem.IsLinux() ? 11 : 35;

    [LibraryImport("libc", EntryPoint = "write", SetLastError = true)]
    public static partial nint Write(int descriptor, byte* bytes, nint count);

    [LibraryImport("libc", EntryPoint = "madvise")]
    public static partial int Advise(byte* start, nint length, int advice);

    [LibraryImport("libc", EntryPoint = "isatty")]
    public static partial int IsTerminal(int descriptor);
}
