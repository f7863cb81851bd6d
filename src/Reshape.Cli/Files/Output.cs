using Reshape.Pipelines;

namespace Reshape.Cli;

/// <summary>Writes results where, and in the format that, a command line says.</summary>
internal sealed class Output
{
    private const int MostThreads = 1024;

    private readonly string? _path;
    private readonly RunOptions _options;

    /// <param name="invocation">The command line.</param>
    /// <param name="usual">The format if none is asked for. Null is that of the input.</param>
    public Output(Invocation invocation, DataFormat? usual = null)
    {
        _path = invocation.Value(Options.Output) is not "-" and var path ? path : null;
        var asksForJson = invocation.Has(Options.Compact) || invocation.Has(Options.Raw);
        _options = new RunOptions
        {
            To = FormatNames.Named(invocation.Value(Options.To)) ?? FormatNames.OfFile(_path) ?? (asksForJson && usual is not null ? DataFormat.Json : usual),
            Compact = invocation.Has(Options.Compact),
            Raw = invocation.Has(Options.Raw),
            Threads = invocation.Number(Options.Threads, 1, MostThreads),
            Color = _path is null && StandardStream.Output.UsesColor,
            OnWarning = Messages.Warn,
        };
    }

    /// <summary>The format that was asked for, or the usual one.</summary>
    public DataFormat? Format => _options.To;

    public bool UsesColor => _options.Color;

    /// <summary>Runs a pipeline on inputs, and gives the last result.</summary>
    public Value Run(Pipeline pipeline, IEnumerable<Input> inputs) => Open(stream => pipeline.CreateRun(_options, input => CreateWriter(stream, input)).Run(inputs));

    public Value Run(Pipeline pipeline, Value subject) => Open(stream => pipeline.CreateRun(_options, input => CreateWriter(stream, input)).Run(subject));

    /// <summary>Writes one result. Unless a format was asked for, it has that of <paramref name="input"/>, or else is JSON.</summary>
    public void Write(Value result, Input? input = null) => Open(stream => Pipeline.Start.CreateRun(_options, _ => CreateWriter(stream, input)).Run(result));

    public ResultWriter CreateWriter(Stream stream, Input? input) => (_options.To ?? input?.Format ?? DataFormat.Json).CreateWriter(stream, _options, input);

    /// <summary>Gives a function the stream to write to. A file is replaced only if the function returns.</summary>
    public T Open<T>(Func<Stream, T> write)
    {
        if (_path is null)
            return write(StandardStream.Output);
        var beside = $"{_path}.{Environment.ProcessId}.tmp";
        try
        {
            T result;
            using (var file = new FileStream(beside, FileMode.CreateNew, FileAccess.Write, FileShare.None, bufferSize: 0))
                result = write(file);
            File.Move(beside, _path, overwrite: true);
            return result;
        }
        finally
        {
            File.Delete(beside);
        }
    }
}
