using Reshape.Execution;
using Reshape.Streaming;

namespace Reshape;

public sealed partial class Pipeline
{
    /// <summary>
    /// Reads one stream and writes the result to another. Records, and the items of a top-level array, go through one
    /// at a time where the verbs allow it, in constant memory, and reading stops once the answer is known. Both streams
    /// stay open.
    /// </summary>
    /// <exception cref="ReshapeInputException">The input is malformed. The error has the line and column.</exception>
    /// <exception cref="ReshapeDataException">
    /// The data does not suit a verb. The error has the path and the record.
    /// </exception>
    public Task RunAsync(
        Stream input,
        Stream output,
        RunOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(input);
        ArgumentNullException.ThrowIfNull(output);
        var done = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);

        // The engine blocks, so it has a thread of its own and never holds one of the pool's.
        Workers.Start(() =>
        {
            try
            {
                RunBlocking(input, output, options ?? RunOptions.Default, cancellationToken);
                done.SetResult();
            }
            catch (OperationCanceledException) when (cancellationToken.IsCancellationRequested)
            {
                done.SetCanceled(cancellationToken);
            }
            catch (Exception error)
            {
                done.SetException(error);
            }
        });
        return done.Task;
    }

    internal StreamRun CreateRun(RunOptions options, Func<Input?, ResultWriter> createWriter) =>
        new(Chain, options, createWriter);

    private void RunBlocking(Stream input, Stream output, RunOptions options, CancellationToken cancellationToken)
    {
        using var log = OpenLog(options.OnWarning);
        using var watch = Cancellation.Watch(cancellationToken);
        using var scope = watch?.Enter();
        using var reading = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken);
        try
        {
            var opened = (options.From ?? DataFormat.Json).Open(
                new BlockingStream(input, reading.Token),
                options.FileName,
                options
            );
            CreateRun(options, _ =>
                    (options.To ?? opened.Format).CreateWriter(
                        new BlockingStream(output, cancellationToken),
                        options,
                        opened
                    )
                )
                .Run([opened]);
            log.Settle();
        }
        finally
        {
            // A thread that was reading ahead must let go of the caller's stream.
            reading.Cancel();
        }
    }
}
