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
            using var watch = Cancellation.Watch(cancellationToken);
            var run = new SequenceRun(Chain.Plan);
            using (var source = items.GetEnumerator())
            {
                while (run.WantsMore(cancellationToken) && source.MoveNext())
                {
                    using (watch?.Enter())
                        run.Add(source.Current);
                    while (run.TryTake(cancellationToken, out var result))
                        yield return result;
                }
            }

            using (watch?.Enter())
                run.Finish();
            while (run.TryTake(cancellationToken, out var result))
                yield return result;
        }
    }

    /// <inheritdoc cref="Run(IEnumerable{Value}, CancellationToken)"/>
    // With a token, a collection expression is a sequence. Without this overload it would make a Value.
    [OverloadResolutionPriority(1)]
    public IEnumerable<Value> Run(Value[] items, CancellationToken cancellationToken) =>
        Run((IEnumerable<Value>)items, cancellationToken);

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
            using var watch = Cancellation.Watch(cancellation);
            var run = new SequenceRun(Chain.Plan);
            await using (var source = items.WithCancellation(cancellation).ConfigureAwait(false).GetAsyncEnumerator())
            {
                while (run.WantsMore(cancellation) && await source.MoveNextAsync())
                {
                    using (watch?.Enter())
                        run.Add(source.Current);
                    while (run.TryTake(cancellation, out var result))
                        yield return result;
                }
            }

            using (watch?.Enter())
                run.Finish();
            while (run.TryTake(cancellation, out var result))
                yield return result;
        }
    }
}
