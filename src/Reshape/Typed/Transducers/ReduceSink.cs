namespace Reshape.Typed;

/// <summary>
/// The end of a run. It takes over the filter and map before it, so the commonest chains are one loop.
/// </summary>
internal sealed class ReduceSink<T, TResult>(TResult start, Func<TResult, T, TResult> reducer)
    : Sink<T>(wantsNothing: false)
{
    private readonly Func<TResult, T, TResult> _reducer = reducer;
    private Func<T, bool>? _test;

    public TResult Result { get; private set; } = start;

    public override bool Push(T item)
    {
        if (_test is null || _test(item))
            Result = _reducer(Result, item);
        return true;
    }

    public override bool PushSpan(ReadOnlySpan<T> items)
    {
        // Locals, for the same reason as in Mapped.PushSpan.
        var result = Result;
        var test = _test;
        var reduce = _reducer;
        foreach (var item in items)
        {
            if (test is null || test(item))
                result = reduce(result, item);
        }

        Result = result;
        return true;
    }

    public override Sink<TFrom> AfterMap<TFrom>(Func<TFrom, T> map) => new Mapped<TFrom>(null, map, this);

    public override Sink<T> AfterFilter(Func<T, bool> test)
    {
        if (_test is not null)
            return base.AfterFilter(test);
        _test = test;
        return this;
    }

    /// <summary>A filter, a map and the end of the run, with its own filter, as one stage.</summary>
    private sealed class Mapped<TFrom>(Func<TFrom, bool>? filter, Func<TFrom, T> map, ReduceSink<T, TResult> end)
        : Sink<TFrom>(wantsNothing: false)
    {
        public override bool Push(TFrom item)
        {
            if (filter is not null && !filter(item))
                return true;
            return end.Push(map(item));
        }

        public override bool PushSpan(ReadOnlySpan<TFrom> items)
        {
            // The JIT guesses which method a delegate calls. With the delegates in locals, it can check those guesses
            // once, before the loop.
            var result = end.Result;
            var before = filter;
            var convert = map;
            var after = end._test;
            var reduce = end._reducer;
            foreach (var item in items)
            {
                if (before is not null && !before(item))
                    continue;
                var mapped = convert(item);
                if (after is null || after(mapped))
                    result = reduce(result, mapped);
            }

            end.Result = result;
            return true;
        }

        public override Sink<TFrom> AfterFilter(Func<TFrom, bool> test) =>
            filter is null ? new Mapped<TFrom>(test, map, end) : base.AfterFilter(test);
    }
}
