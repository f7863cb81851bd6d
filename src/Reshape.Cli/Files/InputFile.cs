using Reshape.Formats.Files;

namespace Reshape.Cli;

/// <summary>A file to read, with no buffer of its own.</summary>
internal sealed class InputFile(string path)
    : FileStream(SystemPaths.Open(path, FileAccess.Read), FileAccess.Read, bufferSize: 0)
{
    // Faulting in fresh memory one small page at a time costs more than scanning the document that is read into it.
    public override unsafe int Read(byte[] buffer, int offset, int count)
    {
        fixed (byte* start = buffer)
            LargePages.Advise((nint)(start + offset), count);
        return base.Read(buffer, offset, count);
    }
}
