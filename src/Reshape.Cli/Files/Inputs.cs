using System.Text;
using Reshape.Formats;
using Reshape.Formats.Files;
using Reshape.Formats.Jsonc;
using Reshape.Formats.Text;
using Reshape.Streaming;

namespace Reshape.Cli;

/// <summary>
/// Opens the files that a command line names, in the way that its options say. The name - is standard input.
/// </summary>
internal sealed class Inputs
{
    private readonly RunOptions _options;
    private CsvOptions _table;

    // Only an edit in place can give the comments of a JSON file to another.
    private readonly bool _editsInPlace;

    public Inputs(Invocation invocation)
    {
        if (invocation.Value(Options.From) is not (null or "jsonl"))
            invocation.RefuseTogether(Options.Lines, Options.From);
        _options = new RunOptions
        {
            From = invocation.Has(Options.Lines)
                ? DataFormat.JsonLines
                : FormatNames.Named(invocation.Value(Options.From)),
            Strict = invocation.Has(Options.Strict),
            OnWarning = Messages.Warn,
        };
        _table = TableOptions.Read(invocation);
        _editsInPlace = invocation.Has(Options.InPlace);
        if (invocation.Value(Options.Encoding) is { } name)
            Encoding = EncodingNamed(name);
    }

    /// <summary>The encoding that was stated, or null.</summary>
    public Encoding? Encoding { get; }

    /// <summary>
    /// Whether the files of <see cref="ReadSupportingFile"/> are the only data, as with <c>--null-input</c>. The
    /// options about encoding and tables then apply to them.
    /// </summary>
    public bool SupportingFilesAreData { get; init; }

    /// <summary>Says that a JSON Schema will type the cells of the tables that are opened from now on.</summary>
    public void LeaveTypesToSchema() => _table = _table with { IsTypedBySchema = true };

    public RunOptions OptionsFor(string path) => _options with { FileName = NameOf(path) };

    /// <summary>The format that the options name, or else that of the extension, or else JSON.</summary>
    public DataFormat FormatOf(string path) =>
        (_options.From ?? FormatNames.OfFile(path) ?? DataFormat.Json).With(_table);

    /// <summary>A file's name in messages.</summary>
    public static string NameOf(string path) => path == "-" ? "standard input" : path;

    /// <summary>
    /// Refuses standard input as more than one of a command's files, since the second would be empty.
    /// </summary>
    public static void RefuseReadingTwice(IEnumerable<string?> paths)
    {
        if (paths.Count(path => path == "-") > 1)
            throw new UsageException("only one of the files can be standard input");
    }

    /// <summary>Reads a file that is not data, such as a program.</summary>
    public static string ReadText(string path)
    {
        using var stream = OpenStream(path);
        var decoded = new DecodedStream(stream, null, NameOf(path), Messages.Warn);
        return Encoding.UTF8.GetString(decoded.ReadToEnd().Text);
    }

    /// <summary>
    /// Opens each file in turn, or standard input if there are none. A file stays open until the next is asked for.
    /// </summary>
    public IEnumerable<Input> OpenAll(string[] paths, bool arePartitions = false) =>
        OpenEach(paths, (stream, path) =>
            Open(stream, path, FormatOf(path), _options with { IsPartition = arePartitions }, Encoding)
        );

    /// <summary>As <see cref="OpenAll"/>, for files that are JSON Lines whatever the options say.</summary>
    public static IEnumerable<Input> OpenAsLines(string[] paths) =>
        OpenEach(paths, (stream, path) => Open(stream, path, DataFormat.JsonLines, RunOptions.Default, encoding: null));

    private static IEnumerable<Input> OpenEach(string[] paths, Func<Stream, string, Input> open)
    {
        if (paths.Length == 0)
            paths = ["-"];

        // Opening an absent file throws, so a mistyped name is reported before any output is written.
        foreach (var path in paths.Skip(1).Where(path => path != "-" && !File.Exists(path)))
            OpenStream(path).Dispose();
        Progress.Expect(paths);
        foreach (var path in paths)
        {
            using var stream = Progress.Watch(OpenStream(path));
            yield return open(stream, path);
        }
    }

    /// <summary>Reads the whole of a data file. Records are an array.</summary>
    /// <param name="path">The file.</param>
    /// <param name="input">What was read, for a writer that follows its format.</param>
    public Value Read(string path, out Input input) => Read(path, FormatOf(path), _options, Encoding, out input);

    /// <summary>Reads the whole of a data file in one format, whatever its name.</summary>
    public Value ReadAs(DataFormat format, string path) => Read(path, format, _options, Encoding, out _);

    /// <summary>
    /// Reads a file that goes with the data, such as a schema, a patch or a variable. <c>--from</c> and the options
    /// about the data's layout, such as <c>--delimiter</c>, do not apply to it.
    /// </summary>
    public Value ReadSupportingFile(string path)
    {
        var table = SupportingFilesAreData ? _table : new() { Strings = _table.Strings, RawCells = _table.RawCells };
        var format = (FormatNames.OfFile(path) ?? DataFormat.Json).With(table);
        var options = _options with { From = null };
        var encoding = SupportingFilesAreData ? Encoding : null;
        return Read(path, format, options, encoding, out _);
    }

    private static Encoding EncodingNamed(string name)
    {
        if (Encodings.Named(name) is { } encoding)
            return encoding;
        throw new UsageException(
            $"there is no encoding named '{name}'",
            "some are utf-8, utf-16le, windows-1252, latin1, cp1251, shift_jis and gbk"
        );
    }

    private Value Read(string path, DataFormat format, RunOptions options, Encoding? encoding, out Input input)
    {
        using var stream = OpenStream(path);
        input = Open(stream, path, format, options, encoding);
        using (input)
            return _editsInPlace ? JsoncSource.Over(input.ReadAll()) : input.ReadAll();
    }

    private static Input Open(Stream stream, string path, DataFormat format, RunOptions options, Encoding? encoding)
    {
        var name = NameOf(path);
        if (encoding is not null)
            stream = new DecodedStream(stream, encoding, name, options.OnWarning);
        return Reading.Open(format, stream, name, options);
    }

    /// <summary>Opens a file's bytes, or says in plain words why not.</summary>
    public static Stream OpenStream(string path)
    {
        try
        {
            return path == "-" ? StandardInput.Open() : new InputFile(path);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new IOException($"cannot read {path}: {FileFaults.Reason(error, path)}", error);
        }
    }
}
