using Reshape.Values;

namespace Reshape.Streaming;

/// <summary>What a format must offer for its records to be read on several threads.</summary>
internal interface IChunkedText
{
    /// <summary>
    /// The one-thread reader's buffer. The threads start with its text, and put back what they leave.
    /// </summary>
    ScanBuffer Buffer { get; }

    /// <summary>Whether a read may have to wait for whoever writes.</summary>
    bool MayBlock { get; }

    /// <summary>Reads once into a buffer, and gives the number of bytes, which is 0 at the end.</summary>
    int ReadInto(ScanBuffer buffer);

    /// <summary>
    /// Guesses the length of the text up to the end of its last whole record, or gives 0. A wrong guess must make
    /// <see cref="ChunkReader.Read"/> fail, and then costs only time.
    /// </summary>
    int Cut(ReadOnlySpan<byte> text);

    /// <summary>Makes a reader for each of the chunks that a buffer will hold.</summary>
    ChunkReader CreateReader(ScanBuffer buffer);
}
