namespace Reshape.Cli;

/// <summary>A file to read, with no buffer of its own.</summary>
internal sealed class InputFile(string path)
    : FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0)
{
    private const int HugePage = 2 << 20;

    // Touching fresh memory a small page at a time costs more than scanning the document that is read into it.
    public override unsafe int Read(byte[] buffer, int offset, int count)
    {
        if (count >= 2 * HugePage && OperatingSystem.IsLinux())
        {
            fixed (byte* start = &buffer[offset])
            {
                var skipped = (int)(-(nint)start & (HugePage - 1));
                _ = Libc.Advise(start + skipped, (count - skipped) & -HugePage, Libc.UseHugePages);
            }
        }
        return base.Read(buffer, offset, count);
    }
}
