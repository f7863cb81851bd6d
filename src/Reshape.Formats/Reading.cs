using Reshape.Formats.Text;
using Reshape.Streaming;

namespace Reshape.Formats;

/// <summary>Opens input in any format, however its text is stored.</summary>
internal static class Reading
{
    /// <summary>
    /// Opens a stream, and tells the JSON reader how to decode it. For speed, JSON is scanned as it comes, and is
    /// decoded only from where it proves not to be UTF-8. The other formats always decode.
    /// </summary>
    public static Input Open(DataFormat format, Stream stream, string? fileName, RunOptions options)
    {
        if (stream is DecodedStream)
            return format.Open(stream, fileName, options);
        var decoding = options with
        {
            Decode = (start, rest, line) =>
                new DecodedStream(new ResumedStream(start, rest), stated: null, fileName, options.OnWarning, line),
        };
        return format.Open(stream, fileName, decoding);
    }
}
