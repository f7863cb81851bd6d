namespace Reshape.Execution;

/// <summary>The temporary files of one run, which go when it ends.</summary>
/// <param name="threads">How many threads may sort what is about to be written.</param>
/// <param name="onMerge">Gets how many bytes of a merge have been read, and how many it has in all.</param>
internal sealed class SpillSpace(int threads, Action<long, long>? onMerge) : IDisposable
{
    private readonly List<SpillFile> _files = [];

    public int Threads => threads;

    /// <summary>Half of what the machine or the container allows.</summary>
    public static long UsualMemory => GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 2;

    public SpillFile CreateFile()
    {
        var file = new SpillFile();
        _files.Add(file);
        return file;
    }

    public void ReportMerge(long read, long total) => onMerge?.Invoke(read, total);

    public void Dispose() => _files.ForEach(file => file.Dispose());
}

/// <summary>How much memory one step of a run may fill, and where it can put the rest.</summary>
internal sealed record MemoryShare(SpillSpace Space, long Bytes)
{
    public MemoryShare Divided(int parts) => this with { Bytes = Bytes / parts };

    /// <summary>The size of a buffer that takes a small part of it.</summary>
    public int BufferBytes(int parts, int most) => (int)Math.Clamp(Bytes / parts, 1024, most);
}
