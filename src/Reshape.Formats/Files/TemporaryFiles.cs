using Reshape.Execution;

namespace Reshape.Formats.Files;

/// <summary>
/// The temporary files that have not yet replaced anything. A process that is told to stop deletes them.
/// </summary>
internal static class TemporaryFiles
{
    private static readonly HashSet<string> Paths = [];
    private static readonly Lock Gate = new();

    /// <summary>A file that nobody else can open, and that goes when it is closed.</summary>
    public static FileStream CreateNameless() => SpillFile.CreateNameless(bufferSize: 1 << 16);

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
