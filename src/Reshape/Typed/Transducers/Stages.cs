namespace Reshape.Typed;

internal sealed class FilterSink<T>(Func<T, bool> test, Sink<T> next) : Sink<T>(next.WantsNothing)
{
    public override bool Push(T item) => !test(item) || next.Push(item);

    public override bool PushSpan(ReadOnlySpan<T> items)
    {
        foreach (var item in items)
        {
            if (test(item) && !next.Push(item))
                return false;
        }

        return true;
    }
}

/// <summary>A map, with the filter before it if there is one.</summary>
internal sealed class MapSink<T, TNext>(Func<T, bool>? filter, Func<T, TNext> map, Sink<TNext> next)
    : Sink<T>(next.WantsNothing)
{
    public override bool Push(T item) => (filter is not null && !filter(item)) || next.Push(map(item));

    public override bool PushSpan(ReadOnlySpan<T> items)
    {
        foreach (var item in items)
        {
            if ((filter is null || filter(item)) && !next.Push(map(item)))
                return false;
        }

        return true;
    }

    public override Sink<T> AfterFilter(Func<T, bool> test) =>
        filter is null ? new MapSink<T, TNext>(test, map, next) : base.AfterFilter(test);
}

internal sealed class FlatMapSink<T, TNext>(Func<T, IEnumerable<TNext>> expand, Sink<TNext> next)
    : Sink<T>(next.WantsNothing)
{
    public override bool Push(T item) =>
        next.PushAll(
            expand(item) ?? throw new InvalidOperationException("The function given to FlatMap returned null.")
        );
}

internal sealed class SkipSink<T>(int count, Sink<T> next) : Sink<T>(next.WantsNothing)
{
    public override bool Push(T item)
    {
        if (count == 0)
            return next.Push(item);
        count--;
        return true;
    }
}

internal sealed class TakeSink<T>(int count, Sink<T> next) : Sink<T>(count == 0 || next.WantsNothing)
{
    private int _left = count;

    public override bool Push(T item) => next.Push(item) && --_left > 0;
}
