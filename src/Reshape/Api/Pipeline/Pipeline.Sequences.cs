using System.Runtime.CompilerServices;
using Reshape.Streaming;

namespace Reshape;

public sealed partial class Pipeline
{
    /// <summary>
    /// Runs over a sequence as if it were an array. It is lazy: items are pulled as results are asked for, and no
    /// further than the pipeline needs. An array result comes as its items, a missing result as nothing, and any other
    /// as one value.
    /// </summary>
    /// <exception cref="ReshapeDataException">A stage failed. The error has the number of the item.</exception>
    // A Value is a sequence too, and a collection expression could be either.
    [OverloadResolutionPriority(-1)]
    public IEnumerable<Value> Run(IEnumerable<Value> items, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(items);
        return Results();

        IEnumerable<Value> Results()
        {
            var run = new SequenceRun(Chain.Plan);
            using (var source = items.GetEnumerator())
            {
                while (run.WantsMore(cancellationToken) && source.MoveNext())
                {
                    run.Add(source.Current);
                    while (run.TryTake(cancellationToken, out var result))
                        yield return result;
                }
            }

            run.Finish();
            while (run.TryTake(cancellationToken, out var result))
                yield return result;
        }
    }

    /// <inheritdoc cref="Run(IEnumerable{Value}, CancellationToken)"/>
    public IAsyncEnumerable<Value> RunAsync(
        IAsyncEnumerable<Value> items,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(items);
        return Results(cancellationToken);

        async IAsyncEnumerable<Value> Results([EnumeratorCancellation] CancellationToken cancellation)
        {
            var run = new SequenceRun(Chain.Plan);
            await using (var source = items.WithCancellation(cancellation).ConfigureAwait(false).GetAsyncEnumerator())
            {
                while (run.WantsMore(cancellation) && await source.MoveNextAsync())
                {
                    run.Add(source.Current);
                    while (run.TryTake(cancellation, out var result))
                        yield return result;
                }
            }

            run.Finish();
            while (run.TryTake(cancellation, out var result))
                yield return result;
        }
    }
}
