using System.Text;
using Reshape.Formats.Text;

namespace Reshape.Formats.Files;

/// <summary>Finds out how a file's text is stored.</summary>
internal static class StoredStyle
{
    /// <summary>
    /// The style of the file that is about to be replaced, going by its start, or else plain UTF-8. Its name says
    /// whether to compress it.
    /// </summary>
    public static TextStyle ForOutput(string path)
    {
        var style = TextStyle.Plain;
        try
        {
            if (FileStatus.Of(path) is { IsRegular: true })
                style = Of(path, stated: null, readsAll: false);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ReshapeInputException)
        {
            // What cannot be read has no style to keep.
        }

        return style with
        {
            IsCompressed = path.EndsWith(".gz", StringComparison.OrdinalIgnoreCase),
        };
    }

    /// <summary>
    /// The style of a file. Its first byte that is not ASCII may be in the last line, so the encoding is certain only
    /// if all of it is read.
    /// </summary>
    public static TextStyle Of(string path, Encoding? stated, bool readsAll)
    {
        using var file = SystemPaths.OpenRead(path);
        var text = new DecodedStream(file, stated, path, warn: null);
        var start = new byte[1 << 16];
        var length = text.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
        var newLine = SourceText.NewLineOf(Encoding.Latin1.GetString(start, 0, length));
        if (readsAll)
            text.CopyTo(Stream.Null);
        return text.Style with { NewLine = newLine };
    }
}
