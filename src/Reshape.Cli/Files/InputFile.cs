using Reshape.Formats.Files;

namespace Reshape.Cli;

/// <summary>A file to read, with no buffer of its own.</summary>
internal sealed class InputFile(string path)
    : FileStream(SystemPaths.Open(path, FileAccess.Read), FileAccess.Read, bufferSize: 0)
{
    private const int HugePage = 2 << 20;

    // Faulting in fresh memory one small page at a time costs more than scanning the document that is read into it, so
    // a large read first asks Linux for huge pages.
    public override unsafe int Read(byte[] buffer, int offset, int count)
    {
        if (count >= 2 * HugePage && OperatingSystem.IsLinux())
        {
            fixed (byte* start = &buffer[offset])
            {
                // The advice covers only the whole huge pages that lie inside the buffer.
                var toFirstBoundary = (int)(-(nint)start & (HugePage - 1));
                var wholePagesLength = (count - toFirstBoundary) & -HugePage;
                _ = Libc.Advise(start + toFirstBoundary, wholePagesLength, Libc.UseHugePages);
            }
        }
        return base.Read(buffer, offset, count);
    }
}
