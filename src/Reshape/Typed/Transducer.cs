namespace Reshape.Typed;

/// <summary>Starts transducers.</summary>
public static class Transducer
{
    /// <summary>Gives the transducer that passes every item on, to add stages to.</summary>
    public static Transducer<T, T> Start<T>() => new(static sink => sink);
}

/// <summary>
/// A chain of stages with no source. Each item goes through all the stages before the next is read, so no list is made
/// between them.
/// </summary>
/// <remarks>It is immutable and safe to share between threads: counts and seen items belong to one run.</remarks>
/// <typeparam name="TIn">The type of the items that go in.</typeparam>
/// <typeparam name="TOut">The type of the items that come out.</typeparam>
public sealed partial class Transducer<TIn, TOut>
{
    private readonly Func<Sink<TOut>, Sink<TIn>> _connect;

    internal Transducer(Func<Sink<TOut>, Sink<TIn>> connect) => _connect = connect;

    /// <summary>Replaces each item.</summary>
    /// <param name="map">Makes the new item.</param>
    public Transducer<TIn, TNext> Map<TNext>(Func<TOut, TNext> map)
    {
        ArgumentNullException.ThrowIfNull(map);
        return Add<TNext>(next => next.AfterMap(map));
    }

    /// <summary>Puts each item through a list of functions, first to last.</summary>
    /// <param name="maps">The functions. They are read once, now.</param>
    public Transducer<TIn, TOut> Map(IEnumerable<Func<TOut, TOut>> maps)
    {
        var all = Arguments.Snapshot(maps);
        return Map(item =>
        {
            foreach (var map in all)
                item = map(item);
            return item;
        });
    }

    /// <summary>Keeps the items that pass a test.</summary>
    /// <param name="test">Says whether to keep an item.</param>
    public Transducer<TIn, TOut> Filter(Func<TOut, bool> test)
    {
        ArgumentNullException.ThrowIfNull(test);
        return Add<TOut>(next => next.AfterFilter(test));
    }

    /// <summary>Keeps the items that pass every test in a list. An item's tests stop at the first that fails.</summary>
    /// <param name="tests">The tests. They are read once, now.</param>
    public Transducer<TIn, TOut> Filter(IEnumerable<Func<TOut, bool>> tests)
    {
        var all = Arguments.Snapshot(tests);
        return Filter(item =>
        {
            foreach (var test in all)
            {
                if (!test(item))
                    return false;
            }

            return true;
        });
    }

    /// <summary>Replaces each item with any number of items.</summary>
    /// <param name="expand">Makes the new items. They are read only as far as later stages need.</param>
    public Transducer<TIn, TNext> FlatMap<TNext>(Func<TOut, IEnumerable<TNext>> expand)
    {
        ArgumentNullException.ThrowIfNull(expand);
        return Add<TNext>(next => new FlatMapSink<TOut, TNext>(expand, next));
    }

    /// <summary>Drops the first items.</summary>
    /// <param name="count">How many to drop. It cannot be negative.</param>
    public Transducer<TIn, TOut> Skip(int count)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(count);
        return Add<TOut>(next => new SkipSink<TOut>(count, next));
    }

    /// <summary>Keeps the first items, and then ends the run without reading any more of the source.</summary>
    /// <param name="count">How many to keep. It cannot be negative.</param>
    public Transducer<TIn, TOut> Take(int count)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(count);
        return Add<TOut>(next => new TakeSink<TOut>(count, next));
    }

    /// <summary>Keeps the first of each set of equal items.</summary>
    /// <param name="comparer">Says which items are equal. The default is the type's own equality.</param>
    public Transducer<TIn, TOut> Distinct(IEqualityComparer<TOut>? comparer = null) =>
        Add<TOut>(next => next.AfterFilter(new HashSet<TOut>(comparer).Add));

    /// <summary>Sends this chain's items through another.</summary>
    /// <param name="next">The stages to add.</param>
    public Transducer<TIn, TNext> Then<TNext>(Transducer<TOut, TNext> next)
    {
        ArgumentNullException.ThrowIfNull(next);
        return Add(next._connect);
    }

    private Transducer<TIn, TNext> Add<TNext>(Func<Sink<TNext>, Sink<TOut>> stage) =>
        new(sink => _connect(stage(sink)));
}
