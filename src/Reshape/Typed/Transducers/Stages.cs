namespace Reshape.Typed;

/// <summary>Passes on the items that pass a test.</summary>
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
    public override bool Push(T item)
    {
        if (filter is not null && !filter(item))
            return true;
        return next.Push(map(item));
    }

    public override bool PushSpan(ReadOnlySpan<T> items)
    {
        foreach (var item in items)
        {
            if (filter is not null && !filter(item))
                continue;
            if (!next.Push(map(item)))
                return false;
        }

        return true;
    }

    public override Sink<T> AfterFilter(Func<T, bool> test) =>
        filter is null ? new MapSink<T, TNext>(test, map, next) : base.AfterFilter(test);
}

/// <summary>Passes on all the items that a function makes of each item.</summary>
internal sealed class FlatMapSink<T, TNext>(Func<T, IEnumerable<TNext>> expand, Sink<TNext> next)
    : Sink<T>(next.WantsNothing)
{
    public override bool Push(T item)
    {
        var items = expand(item);
        if (items is null)
            throw new InvalidOperationException("The function given to FlatMap returned null.");
        return next.PushAll(items);
    }
}

/// <summary>Drops the first items, and passes on the rest.</summary>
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

/// <summary>Passes on the first items, and then ends the run.</summary>
internal sealed class TakeSink<T>(int count, Sink<T> next) : Sink<T>(count == 0 || next.WantsNothing)
{
    private int _left = count;

    public override bool Push(T item)
    {
        if (!next.Push(item))
            return false;
        _left--;
        return _left > 0;
    }
}
