using System.Text;
using Reshape.Formats;
using Reshape.Formats.Files;
using Reshape.Formats.Text;

namespace Reshape;

/// <summary>
/// Reads, writes and edits files. The format is that of the options, or else goes by the extension, or else is JSON.
/// A file is replaced whole or not at all, and keeps its symbolic links, permissions, encoding and line ends.
/// </summary>
public static class DataFile
{
    /// <summary>Reads a whole file. Records are an array.</summary>
    /// <param name="path">The file.</param>
    /// <param name="options">How to read it.</param>
    /// <param name="encoding">The encoding, if the file has no byte-order mark. If null, it is detected.</param>
    /// <exception cref="ReshapeInputException">
    /// The text is malformed or passes a limit. The error has the line.
    /// </exception>
    public static Value Read(string path, RunOptions? options = null, Encoding? encoding = null)
    {
        options = WithFileName(path, options);
        using var file = SystemPaths.OpenRead(path);
        var format = FormatOf(path, options.From);
        var text = encoding is null ? file : Decode(file, options, encoding);
        using var input = Reading.Open(format, text, options.FileName, options);
        return input.ReadAll();
    }

    /// <summary>Writes a value to a file, which is compressed if its name ends in <c>.gz</c>.</summary>
    /// <exception cref="ReshapeDataException">The format cannot hold the value. The error has the path.</exception>
    public static void Write(string path, Value value, RunOptions? options = null)
    {
        options = WithFileName(path, options);
        var format = FormatOf(path, options.To);
        using var file = new Replacement(path, options.OnWarning);
        file.Fill(StoredStyle.ForOutput(path), stream => format.Write(stream, value, options));
        file.Commit();
    }

    /// <summary>
    /// Edits a file in place, touching only the text of the values that change. Says whether anything did.
    /// </summary>
    /// <param name="path">The file.</param>
    /// <param name="edit">Gives the new value of the whole file.</param>
    /// <param name="options">How to read it.</param>
    /// <param name="encoding">The encoding, if the file has no byte-order mark. If null, it is detected.</param>
    /// <exception cref="ReshapeInputException">The text is malformed.</exception>
    /// <exception cref="ReshapeDataException">
    /// The format cannot hold the result, or the edit cannot be made without disturbing the rest.
    /// </exception>
    public static bool Edit(string path, Func<Value, Value> edit, RunOptions? options = null, Encoding? encoding = null)
    {
        ArgumentNullException.ThrowIfNull(edit);
        options = WithFileName(path, options);
        using var file = Prepare(path, FormatOf(path, options.From), edit, options, encoding);
        file?.Commit();
        return file is not null;
    }

    /// <summary>
    /// Gives the text of a stream as UTF-8, whether it is compressed with gzip or not, and in any encoding.
    /// <see cref="Pipeline.RunAsync(Stream, Stream, RunOptions?, CancellationToken)"/> needs this only for JSON that is
    /// not plain UTF-8, or to state an encoding. The source stays open.
    /// </summary>
    public static Stream Decode(Stream stream, RunOptions? options = null, Encoding? encoding = null)
    {
        ArgumentNullException.ThrowIfNull(stream);
        return new DecodedStream(stream, encoding, options?.FileName, options?.OnWarning);
    }

    /// <summary>Writes the edited file beside the original, or gives null if nothing changes.</summary>
    internal static Replacement? Prepare(
        string path,
        DataFormat format,
        Func<Value, Value> edit,
        RunOptions options,
        Encoding? encoding
    )
    {
        // This comes before the reading, so any later change by another program is noticed.
        var file = Replacement.OfExisting(path, options.OnWarning);
        using var original = file.OpenOriginal();
        var decoded = new DecodedStream(original, encoding, options.FileName, options.OnWarning);
        var text = TextEdit.Apply(format, decoded.ReadToEnd(), edit, options);
        if (text is null)
            return null;
        if (decoded.Style.IsMixed)
            throw Formats.Editing.Editor.Refusal($"{options.FileName} mixes UTF-8 with another encoding");
        file.Fill(decoded.Style, stream => stream.Write(Encoding.UTF8.GetBytes(text)));
        return file;
    }

    private static DataFormat FormatOf(string path, DataFormat? asked) =>
        asked ?? DataFormat.FromFileName(path) ?? DataFormat.Json;

    private static RunOptions WithFileName(string path, RunOptions? options)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        return (options ?? RunOptions.Default) with { FileName = options?.FileName ?? path };
    }
}
