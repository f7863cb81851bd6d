using System.Diagnostics.CodeAnalysis;
using Reshape.Execution;

namespace Reshape.Streaming;

/// <summary>
/// Runs a chain on inputs and writes the results. Inputs of records that follow each other are one array, and each
/// document is run by itself.
/// </summary>
/// <param name="chain">What to run.</param>
/// <param name="options">The options of the run.</param>
/// <param name="createWriter">Gets the first input, or null if there is none.</param>
[SuppressMessage("Design", "CA1001", Justification = "Each way to run closes the files before it returns.")]
internal sealed class StreamRun(Chain chain, RunOptions options, Func<Input?, ResultWriter> createWriter)
{
    private ResultWriter? _writer;
    private RecordRun? _records;
    private Input? _input;
    private SpillSpace? _spillSpace;
    private Value _last;

    /// <summary>
    /// Runs on each input, and disposes of it. Gives the last result; an array that was written as it came is given as
    /// an empty one.
    /// </summary>
    public Value Run(IEnumerable<Input> inputs) =>
        Guarded(() =>
        {
            foreach (var input in inputs)
            {
                using (input)
                    Read(input);
            }
            FinishRecords();
        });

    /// <summary>Runs on one value that came from no input.</summary>
    public Value Run(Value subject) =>
        Guarded(() =>
        {
            _writer = LostTagWatch.Over(createWriter(null), options);
            _last = chain.Run(subject);
            _writer.Write(_last);
        });

    /// <summary>Runs a chain on the whole of an input, and names the input in any error.</summary>
    public static Value Apply(Chain chain, Input input)
    {
        var document = input.ReadAll();
        try
        {
            return chain.Run(document);
        }
        catch (ReshapeDataException error) when (AddArrayHint(error.InFile(input.FileName), input).PassOn())
        {
            throw;
        }
    }

    private static ReshapeException AddArrayHint(ReshapeException error, Input input)
    {
        if (error is { WantedArray: true, Parts: [], PlaceInResult: null } && input.ArrayHint is { } hint)
            error.Hint = error.Hint is null ? hint : $"{error.Hint}; {hint}";
        return error;
    }

    private Value Guarded(Action run)
    {
        try
        {
            run();
        }
        catch (Exception error) when (error is not OperationCanceledException)
        {
            if (error is ReshapeDataException dataError)
                _input?.Explain(dataError);
            _writer?.Abandon();
            throw;
        }
        finally
        {
            _spillSpace?.Dispose();
        }
        _writer?.Finish();
        return _last;
    }

    private void Read(Input input)
    {
        _input = input;
        _writer ??= createWriter(input);
        _writer = LostTagWatch.Over(_writer, options);
        if (input.Shape != InputShape.Records)
            FinishRecords();
        if (_records is null)
            _writer.Follow(input);
        if (IsReadWhole(input))
        {
            _last = Apply(chain, input);
            _writer.Write(_last);
            return;
        }
        _records ??= new RecordRun(chain.Plan, _writer, options, ShareMemory());
        _records.Read(input);
        if (input.Shape == InputShape.Array)
            FinishRecords();
    }

    /// <summary>What each stage that gathers may hold, or null if there is none.</summary>
    private MemoryShare? ShareMemory()
    {
        var stages = chain.Plan.SpillingStages;
        if (stages == 0)
            return null;
        _spillSpace ??= new(options.Threads ?? Environment.ProcessorCount, options.OnMerge);
        return new(_spillSpace, (options.MaxMemoryBytes ?? SpillSpace.UsualMemory) / stages);
    }

    // An array whose first stage needs all of it is parsed faster in one piece than an item at a time.
    private bool IsReadWhole(Input input) =>
        input.Shape switch
        {
            InputShape.Document => true,
            InputShape.Array => chain.Plan.NeedsWholeList,
            _ => false,
        };

    private void FinishRecords()
    {
        _last = _records?.Finish() ?? _last;
        _records = null;
    }
}
