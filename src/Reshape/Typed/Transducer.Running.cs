namespace Reshape.Typed;

public sealed partial class Transducer<TIn, TOut>
{
    /// <summary>Runs the chain and gives the results in a new list.</summary>
    /// <param name="source">The items.</param>
    public List<TOut> ToList(ReadOnlySpan<TIn> source) => Into(source, new List<TOut>());

    /// <inheritdoc cref="ToList(ReadOnlySpan{TIn})"/>
    public List<TOut> ToList(IEnumerable<TIn> source) => Into(source, new List<TOut>());

    /// <summary>Runs the chain as items arrive, and gives the results in a new list.</summary>
    /// <param name="source">The items.</param>
    /// <param name="cancellationToken">Stops the run.</param>
    public ValueTask<List<TOut>> ToListAsync(
        IAsyncEnumerable<TIn> source,
        CancellationToken cancellationToken = default
    ) => IntoAsync(source, new List<TOut>(), cancellationToken);

    /// <summary>Runs the chain, adds the results to a collection, and gives that collection.</summary>
    /// <param name="source">The items.</param>
    /// <param name="target">The collection to add to. What it already holds stays.</param>
    public TList Into<TList>(ReadOnlySpan<TIn> source, TList target)
        where TList : class, ICollection<TOut>
    {
        ArgumentNullException.ThrowIfNull(target);
        return Reduce(source, target, Append);
    }

    /// <inheritdoc cref="Into{TList}(ReadOnlySpan{TIn}, TList)"/>
    public TList Into<TList>(IEnumerable<TIn> source, TList target)
        where TList : class, ICollection<TOut>
    {
        ArgumentNullException.ThrowIfNull(target);
        return Reduce(source, target, Append);
    }

    /// <summary>Runs the chain as items arrive, adds the results to a collection, and gives that collection.</summary>
    /// <param name="source">The items.</param>
    /// <param name="target">The collection to add to. What it already holds stays.</param>
    /// <param name="cancellationToken">Stops the run.</param>
    public ValueTask<TList> IntoAsync<TList>(
        IAsyncEnumerable<TIn> source,
        TList target,
        CancellationToken cancellationToken = default
    )
        where TList : class, ICollection<TOut>
    {
        ArgumentNullException.ThrowIfNull(target);
        return ReduceAsync(source, target, Append, cancellationToken);
    }

    /// <summary>Runs the chain and folds the results into one value.</summary>
    /// <param name="source">The items.</param>
    /// <param name="start">The value to start from, which is the answer if there are no results.</param>
    /// <param name="reducer">Makes the next value from the value so far and a result.</param>
    public TResult Reduce<TResult>(ReadOnlySpan<TIn> source, TResult start, Func<TResult, TOut, TResult> reducer)
    {
        if (Open(start, reducer, out var total) is { } sink)
            sink.PushSpan(source);
        return total.Result;
    }

    /// <inheritdoc cref="Reduce{TResult}(ReadOnlySpan{TIn}, TResult, Func{TResult, TOut, TResult})"/>
    public TResult Reduce<TResult>(IEnumerable<TIn> source, TResult start, Func<TResult, TOut, TResult> reducer)
    {
        ArgumentNullException.ThrowIfNull(source);
        if (Open(start, reducer, out var total) is { } sink)
            sink.PushAll(source);
        return total.Result;
    }

    /// <summary>Runs the chain as items arrive, and folds the results into one value.</summary>
    /// <param name="source">The items.</param>
    /// <param name="start">The value to start from, which is the answer if there are no results.</param>
    /// <param name="reducer">Makes the next value from the value so far and a result.</param>
    /// <param name="cancellationToken">Stops the run, even if the source pays it no heed.</param>
    public async ValueTask<TResult> ReduceAsync<TResult>(
        IAsyncEnumerable<TIn> source,
        TResult start,
        Func<TResult, TOut, TResult> reducer,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(source);
        cancellationToken.ThrowIfCancellationRequested();
        if (Open(start, reducer, out var total) is { } sink)
        {
            await foreach (var item in source.WithCancellation(cancellationToken).ConfigureAwait(false))
            {
                cancellationToken.ThrowIfCancellationRequested();
                if (!sink.Push(item))
                    break;
            }
        }

        return total.Result;
    }

    private static TList Append<TList>(TList list, TOut item)
        where TList : ICollection<TOut>
    {
        list.Add(item);
        return list;
    }

    /// <summary>Builds the stages of one run. It gives null if they want no item at all.</summary>
    private Sink<TIn>? Open<TResult>(
        TResult start,
        Func<TResult, TOut, TResult> reducer,
        out ReduceSink<TOut, TResult> total
    )
    {
        ArgumentNullException.ThrowIfNull(reducer);
        total = new(start, reducer);
        return _connect(total) is { WantsNothing: false } sink ? sink : null;
    }
}
