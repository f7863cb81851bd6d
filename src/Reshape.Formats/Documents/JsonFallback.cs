using Reshape.Streaming;

namespace Reshape.Formats.Documents;

/// <summary>
/// When no output format is named, the input's is used. This writes JSON instead, where that format cannot hold the
/// result or the options call for JSON.
/// </summary>
internal static class JsonFallback
{
    /// <summary>Whether the options call for JSON. Compact and raw output are ways of writing it.</summary>
    public static bool IsAskedFor(RunOptions options) => options.To is null && (options.Compact || options.Raw);

    public static ResultWriter Writer(Stream stream, RunOptions options) =>
        DataFormat.Json.CreateWriter(stream, options, input: null);
}
