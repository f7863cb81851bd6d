using Reshape.Values;

namespace Reshape.Cli;

/// <summary>
/// Asks Linux to back large arrays with pages of 2 MB. With pages of 4 KB, a large sort spends a third of its time on
/// getting pages and on translating addresses.
/// </summary>
internal static class LargePages
{
    private const long PageBytes = 2 << 20;

    public static void Enable() => LargeArrays.OnCreated = Advise;

    /// <summary>The advice covers the whole pages that lie inside some memory. A system may refuse it.</summary>
    public static unsafe void Advise(nint address, long length)
    {
        if (length < 2 * PageBytes || !OperatingSystem.IsLinux())
            return;
        var start = (address + PageBytes - 1) & -PageBytes;
        var end = (address + length) & -PageBytes;
        _ = Libc.Advise((byte*)start, (nint)(end - start), Libc.UseHugePages);
    }
}
