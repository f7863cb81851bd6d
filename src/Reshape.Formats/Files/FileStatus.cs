using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace Reshape.Formats.Files;

/// <summary>
/// What must be known of a file to replace it. .NET does not tell the kind, the owner or the links, so that on Linux
/// the C library is asked.
/// </summary>
/// <param name="IsRegular">Whether it is a plain file, and not a device, a pipe or an open descriptor.</param>
/// <param name="Links">How many names it has.</param>
/// <param name="Owner">Its user and group, if known.</param>
internal sealed partial record FileStatus(bool IsRegular, long Links, (uint User, uint Group)? Owner)
{
    private const string Libc = "libc";
    private const string AccessList = "system.posix_acl_access";
    private const int WorkingFolder = -100;
    private const uint BasicFields = 0x7FF;
    private const int KindBits = 0xF000;
    private const int RegularKind = 0x8000;
    private const int LongestPath = 4096;

    /// <summary>Follows symbolic links. Gives null if there is no such file.</summary>
    public static FileStatus? Of(string path)
    {
        var full = Path.GetFullPath(path);
        if (
            full is "/dev/stdout" or "/dev/stderr"
            || full.StartsWith("/dev/fd/", StringComparison.Ordinal)
            || full.StartsWith("/proc/", StringComparison.Ordinal)
            || full.StartsWith(@"\\.\", StringComparison.Ordinal)
        )
            return new(false, 1, null);
        try
        {
            // struct statx has the same layout on every architecture: links at byte 16, then user, group and mode.
            Span<uint> fields = stackalloc uint[64];
            if (OperatingSystem.IsLinux() && Statx(WorkingFolder, path, 0, BasicFields, fields) == 0)
                return new(
                    (MemoryMarshal.Cast<uint, ushort>(fields)[14] & KindBits) == RegularKind,
                    fields[4],
                    (fields[5], fields[6])
                );
        }
        catch (EntryPointNotFoundException)
        {
            // An old C library has no statx.
        }

        return File.Exists(Resolve(path))
            ? new(!full.StartsWith("/dev/", StringComparison.Ordinal) && CanSeek(path), 1, null)
            : null;
    }

    /// <summary>The path of the file itself, past any symbolic links.</summary>
    public static string Resolve(string path)
    {
        // .NET works out ".." in a link from the text of the path, which is wrong below a linked folder.
        Span<byte> real = stackalloc byte[LongestPath];
        if (!OperatingSystem.IsWindows() && RealPath(path, real) != 0)
            return System.Text.Encoding.UTF8.GetString(real[..real.IndexOf((byte)0)]);
        var file = new FileInfo(path);
        return (file.LinkTarget is null ? file : file.ResolveLinkTarget(returnFinalTarget: true)!).FullName;
    }

    /// <summary>
    /// Gives a new file the owner, mode and access list of the original. Says whether the owner could be kept.
    /// </summary>
    public bool CopyPermissions(string original, SafeFileHandle copy)
    {
        if (OperatingSystem.IsWindows())
            return true;
        var descriptor = (int)copy.DangerousGetHandle();
        var keepsOwner = Owner is not var (user, group) || ChangeOwner(descriptor, user, group) == 0;
        if (!keepsOwner)
            _ = ChangeOwner(descriptor, uint.MaxValue, Owner!.Value.Group);
        File.SetUnixFileMode(copy, File.GetUnixFileMode(original));
        var list = new byte[LongestPath];
        if (OperatingSystem.IsLinux() && GetAttribute(original, AccessList, list, list.Length) is > 0 and var length)
            _ = SetAttribute(descriptor, AccessList, list, length, 0);
        return keepsOwner;
    }

    // A pipe has no length, and opening one would wait for its other end.
    private static bool CanSeek(string path)
    {
        if (OperatingSystem.IsWindows() || new FileInfo(Resolve(path)).Length > 0)
            return true;
        using var file = new FileStream(path, FileMode.Open, FileAccess.ReadWrite, FileShare.ReadWrite);
        return file.CanSeek;
    }

    [LibraryImport(Libc, EntryPoint = "statx", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Statx(int folder, string path, int flags, uint mask, Span<uint> fields);

    [LibraryImport(Libc, EntryPoint = "realpath", StringMarshalling = StringMarshalling.Utf8)]
    private static partial nint RealPath(string path, Span<byte> real);

    [LibraryImport(Libc, EntryPoint = "fchown")]
    private static partial int ChangeOwner(int descriptor, uint user, uint group);

    [LibraryImport(Libc, EntryPoint = "getxattr", StringMarshalling = StringMarshalling.Utf8)]
    private static partial nint GetAttribute(string path, string name, Span<byte> value, nint size);

    [LibraryImport(Libc, EntryPoint = "fsetxattr", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int SetAttribute(
        int descriptor,
        string name,
        ReadOnlySpan<byte> value,
        nint size,
        int flags
    );
}
