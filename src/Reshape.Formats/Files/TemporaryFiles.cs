namespace Reshape.Formats.Files;

/// <summary>
/// The temporary files that have not yet replaced anything. A process that is told to stop deletes them.
/// </summary>
internal static class TemporaryFiles
{
    private static readonly HashSet<string> Paths = [];
    private static readonly Lock Gate = new();

    /// <summary>A file that nobody else can open, and that goes when it is closed.</summary>
    public static FileStream CreateNameless()
    {
        var path = Path.GetTempFileName();
        var file = new FileStream(
            path,
            FileMode.Open,
            FileAccess.ReadWrite,
            FileShare.None,
            1 << 16,
            OperatingSystem.IsWindows() ? FileOptions.DeleteOnClose : FileOptions.None
        );
        // Without a name, the file goes when the process does, however that ends.
        if (!OperatingSystem.IsWindows())
            File.Delete(path);
        return file;
    }

    public static FileStream Start(string path, Func<FileStream> create)
    {
        lock (Gate)
        {
            var file = create();
            Paths.Add(path);
            return file;
        }
    }

    public static void Finish(string path, Action renameOrDelete)
    {
        lock (Gate)
        {
            renameOrDelete();
            Paths.Remove(path);
        }
    }

    /// <summary>
    /// Deletes them all, for a process that is about to end. The lock is never released, so no other is made or renamed
    /// meanwhile.
    /// </summary>
    public static void DeleteAll()
    {
        Gate.Enter();
        foreach (var path in Paths)
            File.Delete(path);
    }
}
