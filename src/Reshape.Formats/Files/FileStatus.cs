using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace Reshape.Formats.Files;

/// <summary>
/// What must be known of a file to replace it. .NET does not tell the kind, the owner or the links, so on Linux
/// the C library is asked.
/// </summary>
/// <param name="IsRegular">Whether it is a plain file, and not a device, a pipe or an open descriptor.</param>
/// <param name="Links">How many names it has.</param>
/// <param name="Owner">Its user and group, if known.</param>
internal sealed partial record FileStatus(bool IsRegular, long Links, (uint User, uint Group)? Owner)
{
    private const string Libc = "libc";
    private const string AccessList = "system.posix_acl_access";
    private const int WorkingFolder = -100; // AT_FDCWD
    private const uint BasicFields = 0x7FF; // STATX_BASIC_STATS
    private const int KindBits = 0xF000; // S_IFMT
    private const int RegularKind = 0x8000; // S_IFREG
    private const uint SameUser = uint.MaxValue; // -1 to fchown
    private const int LongestPath = 4096;

    /// <summary>Follows symbolic links. Gives null if there is no such file.</summary>
    public static FileStatus? Of(string path)
    {
        var full = Path.GetFullPath(path);
        if (NamesDescriptorOrDevice(full))
            return new(IsRegular: false, Links: 1, Owner: null);
        if (OperatingSystem.IsLinux() && AskLinux(path) is { } status)
            return status;
        if (!File.Exists(Resolve(path)))
            return null;
        var isRegular = !full.StartsWith("/dev/", StringComparison.Ordinal) && CanSeek(path);
        return new(isRegular, Links: 1, Owner: null);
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
        var hasKeptOwner = true;
        if (Owner is var (user, group))
        {
            hasKeptOwner = ChangeOwner(descriptor, user, group) == 0;
            // Only root may give a file away, but any member of the group may still set that.
            if (!hasKeptOwner)
                _ = ChangeOwner(descriptor, SameUser, group);
        }

        File.SetUnixFileMode(copy, File.GetUnixFileMode(original));
        if (OperatingSystem.IsLinux())
        {
            var accessList = new byte[LongestPath];
            var length = GetAttribute(original, AccessList, accessList, accessList.Length);
            if (length > 0)
                _ = SetAttribute(descriptor, AccessList, accessList, length, flags: 0);
        }

        return hasKeptOwner;
    }

    // Such a name may lead to a plain file, as when output is redirected, but that file must not be replaced.
    private static bool NamesDescriptorOrDevice(string fullPath) =>
        fullPath is "/dev/stdout" or "/dev/stderr"
        || fullPath.StartsWith("/dev/fd/", StringComparison.Ordinal)
        || fullPath.StartsWith("/proc/", StringComparison.Ordinal)
        || fullPath.StartsWith(@"\\.\", StringComparison.Ordinal);

    private static FileStatus? AskLinux(string path)
    {
        Span<uint> fields = stackalloc uint[64];
        try
        {
            if (Statx(WorkingFolder, path, flags: 0, BasicFields, fields) != 0)
                return null;
        }
        catch (EntryPointNotFoundException)
        {
            // An old C library has no statx.
            return null;
        }

        // struct statx has the same layout on every architecture: links at byte 16, then user, group and mode.
        var links = fields[4];
        var user = fields[5];
        var group = fields[6];
        var mode = MemoryMarshal.Cast<uint, ushort>(fields)[14];
        return new(IsRegular: (mode & KindBits) == RegularKind, links, (user, group));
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
