using System.Runtime.InteropServices;

namespace Reshape.Typed;

/// <summary>One stage of one run. Each push says whether more items are wanted.</summary>
internal abstract class Sink<T>(bool wantsNothing)
{
    /// <summary>Whether a <c>Take(0)</c> lies ahead, so the source need not be touched.</summary>
    public bool WantsNothing => wantsNothing;

    public abstract bool Push(T item);

    /// <summary>A stage that overrides this runs the loop itself, which saves a virtual call for each item.</summary>
    public virtual bool PushSpan(ReadOnlySpan<T> items)
    {
        foreach (var item in items)
        {
            if (!Push(item))
                return false;
        }

        return true;
    }

    public bool PushAll(IEnumerable<T> items)
    {
        if (items is T[] array)
            return PushSpan(array);

        // A subclass of List may enumerate in its own way.
        if (items.GetType() == typeof(List<T>))
            return PushList((List<T>)items);

        foreach (var item in items)
        {
            if (!Push(item))
                return false;
        }

        return true;
    }

    /// <summary>Puts a map in front. A stage that can do both jobs in one call overrides this.</summary>
    public virtual Sink<TFrom> AfterMap<TFrom>(Func<TFrom, T> map) => new MapSink<TFrom, T>(null, map, this);

    /// <summary>Puts a filter in front. A stage that can do both jobs in one call overrides this.</summary>
    public virtual Sink<T> AfterFilter(Func<T, bool> test) => new FilterSink<T>(test, this);

    private bool PushList(List<T> list)
    {
        int count = list.Count;
        bool more = PushSpan(CollectionsMarshal.AsSpan(list));

        // The span does not notice a list that grows or shrinks under it, as an enumerator would.
        if (list.Count != count)
            throw new InvalidOperationException("The source list was changed while it was being read.");
        return more;
    }
}
