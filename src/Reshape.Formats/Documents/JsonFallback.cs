using Reshape.Streaming;

namespace Reshape.Formats.Documents;

/// <summary>JSON in the place of an output format that was only taken from the input.</summary>
internal static class JsonFallback
{
    /// <summary>Compact and raw output are ways of writing JSON.</summary>
    public static bool IsAskedFor(RunOptions options) => options.To is null && (options.Compact || options.Raw);

    public static ResultWriter Writer(Stream stream, RunOptions options) =>
        DataFormat.Json.CreateWriter(stream, options, null);
}
