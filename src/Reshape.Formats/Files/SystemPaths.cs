using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;
using Microsoft.Win32.SafeHandles;

namespace Reshape.Formats.Files;

/// <summary>
/// Finds and opens files as other programs do. On Unix, .NET differs in two ways. It works out <c>..</c> from the text
/// of a path, which leads to another file after a linked folder. And it locks what it opens, which fails under
/// <c>flock</c>.
/// </summary>
internal static partial class SystemPaths
{
    private const string Libc = "libc";
    private const int LongestPath = 4096;
    private const int MostLinks = 40;

    private const int NotPermitted = 1; // EPERM
    private const int NoEntry = 2; // ENOENT
    private const int Interrupted = 4; // EINTR
    private const int AccessDenied = 13; // EACCES
    private const int NotAFolder = 20; // ENOTDIR
    private const int IsAFolder = 21; // EISDIR

    // A 32-bit system needs another flag for large files, whose number differs with the processor.
    private static bool CanOpenDirectly =>
        Environment.Is64BitProcess && (OperatingSystem.IsLinux() || OperatingSystem.IsMacOS());

    private static int CloseOnExec => OperatingSystem.IsLinux() ? 0x80000 : 0x1000000; // O_CLOEXEC

    /// <summary>Opens a file for reading, with no buffer.</summary>
    public static FileStream OpenRead(string path) => new(Open(path, FileAccess.Read), FileAccess.Read, bufferSize: 0);

    /// <summary>
    /// Opens a file that exists, for reading or else for writing. Others may still do anything to it.
    /// </summary>
    public static SafeFileHandle Open(string path, FileAccess access)
    {
        // .NET has the right error for a name that no file can have.
        if (!CanOpenDirectly || path.Length == 0 || path.Contains('\0'))
            return File.OpenHandle(path, FileMode.Open, access, FileShare.ReadWrite | FileShare.Delete);
        var flags = CloseOnExec | (access == FileAccess.Write ? 1 : 0); // O_WRONLY or O_RDONLY
        int descriptor;
        while ((descriptor = OpenDescriptor(path, flags)) < 0)
        {
            var error = Marshal.GetLastPInvokeError();
            if (error != Interrupted)
                throw Failure(error, path);
        }

        var file = new SafeFileHandle(descriptor, ownsHandle: true);
        if (!File.GetAttributes(file).HasFlag(FileAttributes.Directory))
            return file;
        file.Dispose();
        throw Failure(IsAFolder, path);
    }

    /// <summary>The path of the file itself, past any symbolic links. Only its folder must exist.</summary>
    public static string Resolve(string path)
    {
        if (!OperatingSystem.IsWindows())
            return FollowLinks(path).Last();
        var file = new FileInfo(path);
        return (file.LinkTarget is null ? file : file.ResolveLinkTarget(returnFinalTarget: true)!).FullName;
    }

    /// <summary>
    /// The open descriptor that a path stands for, or null. That is 1 for <c>/dev/stdout</c>, and for a link to it.
    /// </summary>
    public static int? DescriptorOf(string path)
    {
        if (OperatingSystem.IsWindows() || RealPathOf(FolderOf(path)) is null)
            return null;
        var descriptors = RealPathOf("/dev/fd");
        foreach (var step in FollowLinks(path))
        {
            var isNumber = int.TryParse(Path.GetFileName(step), CultureInfo.InvariantCulture, out var number);
            if (isNumber && FolderOf(step) == descriptors)
                return number;
        }

        return null;
    }

    /// <summary>The path, and then each that its links lead to. The folder of each is free of links.</summary>
    private static IEnumerable<string> FollowLinks(string path)
    {
        for (var links = 0; links <= MostLinks; links++)
        {
            var folder = RealPathOf(FolderOf(path)) ?? throw Failure(Marshal.GetLastPInvokeError(), path);
            path = Path.GetFullPath(Path.Join(folder, Path.GetFileName(path)));
            yield return path;
            if (new FileInfo(path).LinkTarget is not { } target)
                yield break;
            path = Path.Combine(folder, target);
        }

        throw new IOException($"its symbolic links form a loop : '{path}'");
    }

    private static string FolderOf(string path) =>
        Path.GetDirectoryName(path) switch
        {
            null => "/",
            "" => ".",
            var folder => folder,
        };

    private static string? RealPathOf(string path)
    {
        Span<byte> real = stackalloc byte[LongestPath];
        return RealPath(path, real) == 0 ? null : Encoding.UTF8.GetString(real[..real.IndexOf((byte)0)]);
    }

    /// <summary>The kind of exception that .NET has for an error number.</summary>
    private static Exception Failure(int error, string path)
    {
        var message = $"{Marshal.GetPInvokeErrorMessage(error)} : '{path}'";
        return error switch
        {
            NoEntry when RealPathOf(FolderOf(path)) is not null => new FileNotFoundException(message, path),
            NoEntry or NotAFolder => new DirectoryNotFoundException(message),
            NotPermitted or AccessDenied or IsAFolder => new UnauthorizedAccessException(message),
            _ => new IOException(message, error),
        };
    }

    [LibraryImport(Libc, EntryPoint = "open", StringMarshalling = StringMarshalling.Utf8, SetLastError = true)]
    private static partial int OpenDescriptor(string path, int flags);

    [LibraryImport(Libc, EntryPoint = "realpath", StringMarshalling = StringMarshalling.Utf8, SetLastError = true)]
    private static partial nint RealPath(string path, Span<byte> real);
}
