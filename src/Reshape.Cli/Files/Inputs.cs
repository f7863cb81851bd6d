using Reshape.Pipelines;

namespace Reshape.Cli;

/// <summary>Opens the files that a command line names, in the way that its options say. The name - is standard input.</summary>
internal sealed class Inputs
{
    private readonly RunOptions _options;

    public Inputs(Invocation invocation)
    {
        if (invocation.Value(Options.From) is not (null or "jsonl"))
            invocation.RefuseTogether(Options.Lines, Options.From);
        _options = new RunOptions
        {
            From = invocation.Has(Options.Lines) ? DataFormat.JsonLines : FormatNames.Named(invocation.Value(Options.From)),
            Strict = invocation.Has(Options.Strict),
            OnWarning = Messages.Warn,
        };
    }

    /// <summary>A file's name in messages.</summary>
    public static string NameOf(string path) => path == "-" ? "standard input" : path;

    /// <summary>Refuses standard input as more than one of a command's files, since the second would be empty.</summary>
    public static void RefuseReadingTwice(IEnumerable<string?> paths)
    {
        if (paths.Count(path => path == "-") > 1)
            throw new UsageException("only one of the files can be standard input");
    }

    /// <summary>Reads a file that is not data, such as a program.</summary>
    public static string ReadText(string path)
    {
        using var reader = new StreamReader(OpenStream(path));
        return reader.ReadToEnd();
    }

    /// <summary>Opens each file in turn, or standard input if there are none. A file stays open until the next is asked for.</summary>
    public IEnumerable<Input> OpenAll(string[] paths)
    {
        paths = paths.Length == 0 ? ["-"] : paths;

        // A mistyped name is reported before any output is written.
        foreach (var path in paths.Skip(1).Where(path => path != "-" && !File.Exists(path)))
            OpenStream(path).Dispose();
        Progress.Expect(paths);
        foreach (var path in paths)
        {
            using var stream = Progress.Watch(OpenStream(path));
            yield return Open(stream, path, _options);
        }
    }

    /// <summary>Reads the whole of a data file. Records are an array.</summary>
    /// <param name="path">The file.</param>
    /// <param name="input">What was read, for a writer that follows its format.</param>
    public Value Read(string path, out Input input) => Read(path, _options, out input);

    /// <summary>Reads a file that goes with the data, such as a schema, a patch or a variable. <c>--from</c> is not about it.</summary>
    public Value ReadAside(string path) => Read(path, _options with { From = null }, out _);

    private static Value Read(string path, RunOptions options, out Input input)
    {
        using var stream = OpenStream(path);
        using (input = Open(stream, path, options))
            return input.ReadAll();
    }

    private static Input Open(Stream stream, string path, RunOptions options) => (options.From ?? FormatNames.OfFile(path) ?? DataFormat.Json).Open(stream, NameOf(path), options);

    private static Stream OpenStream(string path)
    {
        try
        {
            return path == "-" ? StandardInput.Open() : new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new IOException($"cannot read {path}: {FileFaults.Reason(error, path)}", error);
        }
    }
}
