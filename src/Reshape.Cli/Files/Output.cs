using Reshape.Formats.Csv;
using Reshape.Formats.Files;
using Reshape.Streaming;

namespace Reshape.Cli;

/// <summary>Writes results where, and in the format that, a command line says.</summary>
internal sealed class Output
{
    public const int MostThreads = 1024;

    private readonly string? _path;
    private readonly RunOptions _options;
    private readonly CsvOptions _table;
    private readonly bool _isFormatNamed;

    /// <param name="invocation">The command line.</param>
    /// <param name="usual">The format if none is asked for. Null is that of the input.</param>
    public Output(Invocation invocation, DataFormat? usual = null)
    {
        _path = invocation.Value(Options.Output) is not "-" and var path ? path : null;
        (_table, _isFormatNamed) = (TableOptions.Read(invocation), invocation.Has(Options.To));
        var asksForJson = invocation.Has(Options.Compact) || invocation.Has(Options.Raw);
        _options = new RunOptions
        {
            To = FormatNames.Named(invocation.Value(Options.To))
                ?? FormatNames.OfFile(_path)
                ?? (asksForJson && usual is not null ? DataFormat.Json : usual),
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
    public Value Run(Pipeline pipeline, IEnumerable<Input> inputs) =>
        Open(stream => pipeline.CreateRun(_options, input => CreateWriter(stream, input)).Run(inputs));

    public Value Run(Pipeline pipeline, Value subject) =>
        Open(stream => pipeline.CreateRun(_options, input => CreateWriter(stream, input)).Run(subject));

    /// <summary>
    /// Writes one result. Unless a format was asked for, it has that of <paramref name="input"/>, or else is JSON.
    /// </summary>
    public void Write(Value result, Input? input = null) =>
        Open(stream => Pipeline.Start.CreateRun(_options, _ => CreateWriter(stream, input)).Run(result));

    public ResultWriter CreateWriter(Stream stream, Input? input)
    {
        var format = _options.To ?? input?.Format ?? DataFormat.Json;
        if (_options.To is CsvFormat table)
        {
            // What the options say of a table that is read does not hold for one of another kind. Only --to gives up
            // the input's delimiter.
            table = table.With(
                input is CsvInput
                    ? _table with
                    {
                        Delimiter = input.Format.Name == table.Name ? _table.Delimiter : null,
                        NoHeader = false,
                    }
                    : _table
            );
            format = _isFormatNamed ? table : table.Like(input);
        }
        return format.CreateWriter(stream, _options, input);
    }

    /// <summary>Gives a function the stream to write to. A file is replaced only if the function returns.</summary>
    public T Open<T>(Func<Stream, T> write)
    {
        if (_path is null)
            return write(StandardStream.Output);
        using var interruptions = new Interruptions();
        using var file = new Replacement(_path, Messages.Warn);
        var result = default(T)!;
        file.Fill(StoredStyle.ForOutput(_path), stream => result = write(stream));
        file.Commit();
        return result;
    }
}
