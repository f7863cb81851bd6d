using Reshape.Formats.Csv;
using Reshape.Streaming;

namespace Reshape.Cli;

/// <summary>
/// Writes results to standard output or to the file of <c>-o</c>, in the format that the options ask for.
/// </summary>
internal sealed class Output
{
    public const int MostThreads = 1024;

    private readonly Destination _destination;
    private readonly RunOptions _options;
    private readonly CsvOptions _table;
    private readonly bool _isFormatNamed;

    /// <param name="invocation">The command line.</param>
    /// <param name="defaultFormat">The format if none is asked for. Null means that of the input.</param>
    public Output(Invocation invocation, DataFormat? defaultFormat = null)
    {
        var path = invocation.Value(Options.Output);
        if (path == "-")
            path = null;
        _destination = new Destination(path, invocation);
        _table = TableOptions.Read(invocation);
        _isFormatNamed = invocation.Has(Options.To);

        // -c and -r are about JSON, so they override a command's own default, such as the table of describe.
        var asksForJson = invocation.Has(Options.Compact) || invocation.Has(Options.Raw);
        if (asksForJson && defaultFormat is not null)
            defaultFormat = DataFormat.Json;
        _options = new RunOptions
        {
            To = FormatNames.Named(invocation.Value(Options.To)) ?? FormatNames.OfFile(path) ?? defaultFormat,
            Compact = invocation.Has(Options.Compact),
            Raw = invocation.Has(Options.Raw),
            Reformat = invocation.Has(Options.Reformat),
            Threads = invocation.Number(Options.Threads, 1, MostThreads),
            Color = path is null && StandardStream.Output.UsesColor,
            OnWarning = Messages.Warn,
        };
    }

    /// <summary>The format that was asked for, or the default one.</summary>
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
            format = TableFormatFor(table, input);
        return format.CreateWriter(stream, _options, input);
    }

    /// <summary>Gives a function the stream to write to. A file is replaced only if the function returns.</summary>
    public T Open<T>(Func<Stream, T> write) => _destination.Open(write);

    private CsvFormat TableFormatFor(CsvFormat table, Input? input)
    {
        var options = _table;
        if (input is CsvInput)
        {
            // The table options describe the input here. --delimiter carries over only from CSV to CSV or from TSV to
            // TSV, and --no-header never does.
            var isSameFormat = input.Format.Name == table.Name;
            options = _table with { Delimiter = isSameFormat ? _table.Delimiter : null, NoHeader = false };
        }
        table = table.With(options);

        // Without --to, the output keeps the delimiter that was found in the input.
        return _isFormatNamed ? table : table.Like(input);
    }
}
