using Reshape.Formats.Text;
using Reshape.Streaming;

namespace Reshape.Formats;

/// <summary>Opens input in any format, however its text is stored.</summary>
internal static class Reading
{
    /// <summary>
    /// The other formats always decode. JSON is scanned as it comes, and is decoded only from where it proves not to be
    /// UTF-8.
    /// </summary>
    public static Input Open(DataFormat format, Stream stream, string? fileName, RunOptions options) =>
        format.Open(
            stream,
            fileName,
            stream is DecodedStream
                ? options
                : options with
                {
                    Decode = (start, rest, line) =>
                        new DecodedStream(new ResumedStream(start, rest), null, fileName, options.OnWarning, line),
                }
        );
}
