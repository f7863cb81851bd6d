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
    private const int DescriptorItself = 0x1000; // AT_EMPTY_PATH
    private const int LongestAttribute = 1 << 16; // XATTR_SIZE_MAX

    /// <summary>The device and the number that tell this file from all others, if known.</summary>
    public (ulong Device, ulong Number)? Identity { get; private init; }

    // Older C libraries have no statx function, and a program that is linked to it would not start there.
    private static nint? StatxCall =>
        RuntimeInformation.ProcessArchitecture switch
        {
            Architecture.X64 => 332,
            Architecture.Arm64 or Architecture.RiscV64 or Architecture.LoongArch64 => 291,
            Architecture.Arm or Architecture.Armv6 => 397,
            Architecture.X86 or Architecture.Ppc64le => 383,
            Architecture.S390x => 379,
            _ => null,
        };

    /// <summary>Follows symbolic links. Gives null if there is no such file.</summary>
    public static FileStatus? Of(string path)
    {
        var full = Path.GetFullPath(path);
        if (NamesDescriptorOrDevice(full) || SystemPaths.DescriptorOf(path) is not null)
            return new(IsRegular: false, Links: 1, Owner: null);
        if (AskLinux(WorkingFolder, path, flags: 0) is { } status)
            return status;
        var target = SystemPaths.Resolve(path);
        if (!File.Exists(target))
            return null;
        var isRegular = !full.StartsWith("/dev/", StringComparison.Ordinal) && CanSeek(target);
        return new(isRegular, Links: 1, Owner: null);
    }

    /// <summary>
    /// Whether a path leads to something other than a plain file. A path that leads nowhere does not.
    /// </summary>
    public static bool IsSpecial(string path)
    {
        try
        {
            return Of(path) is { IsRegular: false };
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            return false;
        }
    }

    /// <summary>The status of an open file, which is known only on Linux.</summary>
    public static FileStatus? Of(int descriptor) => AskLinux(descriptor, "", DescriptorItself);

    /// <summary>Whether a path is known to lead to this very file. Any text may be given.</summary>
    public bool IsAt(string path) =>
        Identity is not null && AskLinux(WorkingFolder, path, flags: 0)?.Identity == Identity;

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

        // The list comes first: the mode would bring to life one that the copy has from its folder.
        if (OperatingSystem.IsLinux())
            CopyAccessList(original, descriptor);
        File.SetUnixFileMode(copy, File.GetUnixFileMode(original));
        return hasKeptOwner;
    }

    private static void CopyAccessList(string original, int copy)
    {
        // A new file starts with its folder's default list, which may let in people whom the original keeps out.
        _ = RemoveAttribute(copy, AccessList);
        var accessList = new byte[LongestAttribute];
        var length = GetAttribute(original, AccessList, accessList, accessList.Length);
        if (length > 0)
            _ = SetAttribute(copy, AccessList, accessList, length, flags: 0);
    }

    // Such a name may lead to a plain file, as when output is redirected, but that file must not be replaced.
    private static bool NamesDescriptorOrDevice(string fullPath) =>
        fullPath is "/dev/stdout" or "/dev/stderr"
        || fullPath.StartsWith("/dev/fd/", StringComparison.Ordinal)
        || fullPath.StartsWith("/proc/", StringComparison.Ordinal)
        || fullPath.StartsWith(@"\\.\", StringComparison.Ordinal);

    private static FileStatus? AskLinux(int folder, string path, int flags)
    {
        if (!OperatingSystem.IsLinux() || StatxCall is not { } statx)
            return null;
        Span<uint> fields = stackalloc uint[64];
        if (SystemCall(statx, folder, path, flags, (nint)BasicFields, fields) != 0)
            return null;

        // struct statx has the same layout on every architecture: links at byte 16, then user, group and mode.
        var links = fields[4];
        var user = fields[5];
        var group = fields[6];
        var mode = MemoryMarshal.Cast<uint, ushort>(fields)[14];
        // The file's number is at byte 32, and its device at byte 136.
        var wideFields = MemoryMarshal.Cast<uint, ulong>(fields);
        return new(IsRegular: (mode & KindBits) == RegularKind, links, (user, group))
        {
            Identity = (wideFields[17], wideFields[4]),
        };
    }

    // A pipe has no length, and opening one would wait for its other end.
    private static bool CanSeek(string path)
    {
        if (OperatingSystem.IsWindows() || new FileInfo(path).Length > 0)
            return true;
        using var file = new FileStream(path, FileMode.Open, FileAccess.ReadWrite, FileShare.ReadWrite);
        return file.CanSeek;
    }

    [LibraryImport(Libc, EntryPoint = "syscall", StringMarshalling = StringMarshalling.Utf8)]
    private static partial nint SystemCall(
        nint call,
        nint folder,
        string path,
        nint flags,
        nint mask,
        Span<uint> fields
    );

    [LibraryImport(Libc, EntryPoint = "fremovexattr", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int RemoveAttribute(int descriptor, string name);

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
