using Reshape.Formats.Csv;
using Reshape.Formats.Documents;
using Reshape.Streaming;

namespace Reshape.Cli;

/// <summary>
/// Writes results to standard output or to the file of <c>-o</c>, in the format that the options ask for.
/// </summary>
internal sealed class Output
{
    public const int MostThreads = 1024;

    private readonly Invocation _invocation;
    private readonly Destination _destination;
    private readonly OutputStyle _style;
    private readonly RunOptions _options;
    private readonly CsvOptions _table;
    private readonly bool _isFormatNamed;

    // The file of -o while nothing says what its format is, and there has been no warning of that.
    private string? _fileOfUnknownFormat;

    /// <param name="invocation">The command line.</param>
    /// <param name="defaultFormat">The format if none is asked for. Null means that of the input.</param>
    public Output(Invocation invocation, DataFormat? defaultFormat = null)
    {
        var path = invocation.Value(Options.Output);
        if (path == "-")
            path = null;
        _invocation = invocation;
        _destination = new Destination(path, invocation);
        _style = new OutputStyle(invocation);
        _table = TableOptions.Read(invocation);
        _isFormatNamed = invocation.Has(Options.To);

        // -c and -r are about JSON, so they override a command's own default, such as the table of describe.
        var asksForJson = invocation.Has(Options.Compact) || invocation.Has(Options.Raw);
        if ((asksForJson || _style.HasIndent) && defaultFormat is not null)
            defaultFormat = DataFormat.Json;
        if (_style.HasDelimiter)
            defaultFormat = DataFormat.Csv;

        var format = FormatNames.Named(invocation.Value(Options.To)) ?? FormatNames.OfFile(path);
        // With -r, a file of Markdown gets the text that the program made.
        if (format is null && path is not null && !asksForJson && FormatNames.ExtensionOf(path) is ".md" or ".markdown")
            format = MarkdownFormat.Markdown;
        if (format is null && !invocation.Has(Options.Raw))
            _fileOfUnknownFormat = path;
        _options = Resources(invocation) with
        {
            To = format ?? defaultFormat,
            Compact = invocation.Has(Options.Compact),
            Raw = invocation.Has(Options.Raw),
            Reformat = invocation.Has(Options.Reformat),

            Color = path is null && StandardStream.Output.UsesColor,
            OnWarning = Messages.Warn,
        };
    }

    /// <summary>The format that was asked for, or the default one.</summary>
    public DataFormat? Format => _options.To;

    public bool UsesColor => _options.Color;

    /// <summary>The threads and the memory that a run may use.</summary>
    public static RunOptions Resources(Invocation invocation)
    {
        var memory = invocation.Size(Options.Memory);
        var trim = memory is { } bytes ? new HeapTrim(bytes) : null;
        return new()
        {
            Threads = invocation.Number(Options.Threads, 1, MostThreads),
            MaxMemoryBytes = memory,
            OnMerge = (read, total) =>
            {
                Progress.NoteMerge(read, total);
                trim?.CollectIfGrown();
            },
        };
    }

    /// <summary>Runs a pipeline on inputs, and gives the last result.</summary>
    public Value Run(Pipeline pipeline, IEnumerable<Input> inputs) =>
        WithWriter(createWriter => pipeline.CreateRun(_options, createWriter).Run(inputs));

    public Value Run(Pipeline pipeline, Value subject) =>
        WithWriter(createWriter => pipeline.CreateRun(_options, createWriter).Run(subject));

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
        format = _style.Adapt(format, isChosen: _options.To is not null);
        WarnOfUnknownExtension(format, input);
        return _style.CreateWriter(format, stream, _options, input);
    }

    /// <summary>Gives a function the stream to write to. A file is replaced only if the function returns.</summary>
    public T Open<T>(Func<Stream, T> write) => _destination.Open(write);

    /// <summary>Gives a function the means to make its writer, which may write one file or many.</summary>
    /// <summary>
    /// As <see cref="Run(Pipeline, IEnumerable{Input})"/>, for inputs that tell their format only once read.
    /// </summary>
    public Value RunWithLateFormat(Pipeline pipeline, IEnumerable<Input> inputs) =>
        WithWriter(createWriter =>
            pipeline.CreateRun(_options, input => new LateWriter(() => createWriter(input))).Run(inputs)
        );

    private Value WithWriter(Func<Func<Input?, ResultWriter>, Value> run)
    {
        if (SplitWriter.IsAskedFor(_invocation))
            return run(input => new SplitWriter(_invocation, stream => CreateWriter(stream, input)));
        return Open(stream => run(input => CreateWriter(stream, input)));
    }

    private void WarnOfUnknownExtension(DataFormat format, Input? input)
    {
        if (_fileOfUnknownFormat is not { } path)
            return;
        _fileOfUnknownFormat = null;
        var extension = FormatNames.ExtensionOf(path);
        var isAsInput = extension == FormatNames.ExtensionOf(input?.FileName ?? "");
        var isPlainText = extension is ".txt" or ".log" && format is LinesFormat or TableFormat or FaultLines;
        if (extension == "" || isAsInput || isPlainText)
            return;
        var name = JsonFallback.IsAskedFor(_options) ? "json" : format.Name;
        Messages.Warn($"{extension} is no known format, so {path} is written as {name}; --to names the format");
    }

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
