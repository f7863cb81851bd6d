using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using Reshape.Typed.CompilerServices;

namespace Reshape.Typed;

/// <summary>Makes lenses.</summary>
public static class Lens
{
    /// <summary>Makes a lens from a path: <c>Lens.Of((State s) =&gt; s.User.Name)</c>.</summary>
    /// <param name="path">A lambda written in the call, which captures nothing.</param>
    public static Lens<T, TValue> Of<T, TValue>(Func<T, TValue> path) => throw Fault.NotGenerated();

    /// <summary>Makes a lens from a path that takes an argument.</summary>
    /// <param name="argument">The second parameter of <paramref name="path"/>.</param>
    /// <param name="path">A lambda written in the call, which captures nothing.</param>
    public static Lens<T, TValue> Of<T, TArgument, TValue>(TArgument argument, Func<T, TArgument, TValue> path) =>
        throw Fault.NotGenerated();

    /// <summary>
    /// Makes a lens from two ordinary functions, for a type that cannot be copied or reached by generated code.
    /// </summary>
    /// <param name="get">Reads the part. It is never given null.</param>
    /// <param name="copy">
    /// Gives a copy of the whole with a new part, without changing the original. It is called only if the part changed.
    /// </param>
    /// <param name="name">What errors call this step. The default is the name of the part's type.</param>
    public static Lens<T, TValue> From<T, TValue>(Func<T, TValue> get, Func<T, TValue, T> copy, string? name = null)
    {
        ArgumentNullException.ThrowIfNull(get);
        ArgumentNullException.ThrowIfNull(copy);
        return new MemberLens<T, TValue>(
            name ?? typeof(TValue).Name,
            get,
            copy,
            create: null,
            nullable: Nullable.GetUnderlyingType(typeof(TValue)) is not null
        );
    }

    /// <summary>
    /// Joins two lenses. The second may be for a base type, and a null between the two is a null parent.
    /// </summary>
    /// <param name="first">The way to some places.</param>
    /// <param name="next">The way on from each of them.</param>
    public static Lens<T, TValue> Then<T, TMiddle, TBase, TValue>(this Lens<T, TMiddle> first, Lens<TBase, TValue> next)
        where TMiddle : TBase?
    {
        ArgumentNullException.ThrowIfNull(first);
        ArgumentNullException.ThrowIfNull(next);
        var rest =
            next as Lens<TMiddle, TValue>
            ?? new JoinedLens<TMiddle, TBase, TValue>(new BaseLens<TMiddle, TBase>(), next);
        return new JoinedLens<T, TMiddle, TValue>(first, rest);
    }
}

/// <summary>
/// A path as a value: it reaches any number of places in a <typeparamref name="T"/>. It is immutable, and safe to share
/// between threads.
/// </summary>
/// <typeparam name="T">The type of the whole.</typeparam>
/// <typeparam name="TValue">The type of the places.</typeparam>
public abstract class Lens<T, TValue>
{
    private protected Lens() { }

    /// <summary>Whether reaching nothing is a normal outcome. No parent is created on the way to such a lens.</summary>
    internal virtual bool MayReachNothing => false;

    /// <summary>Gives the first value reached, or the default if there is none.</summary>
    /// <param name="source">The value to read.</param>
    public TValue? Get(T source) => TryGet(source, out var value) ? value : default;

    /// <summary>Says whether any place is reached. A member that holds null is reached.</summary>
    /// <param name="source">The value to read.</param>
    /// <param name="value">The first value reached.</param>
    public bool TryGet(T source, [MaybeNullWhen(false)] out TValue value) =>
        TryPeek(source, out value) || TryFind(source, out value);

    /// <summary>Gives every value reached, in order.</summary>
    /// <param name="source">The value to read.</param>
    public IReadOnlyList<TValue> GetAll(T source)
    {
        List<TValue> all = [];
        Visit(source, reached =>
        {
            all.Add(reached);
            return true;
        });
        return all;
    }

    /// <summary>Gives a copy with a value at every place, or the source itself if the value is already there.</summary>
    /// <param name="source">The value to copy. It is not changed.</param>
    /// <param name="value">The new value.</param>
    /// <param name="comparer">
    /// Says whether the old and new values are equal. By default they are if nothing observable differs.
    /// </param>
    /// <exception cref="ReshapeDataException">
    /// A null parent cannot be created, an index is out of range, or <c>First</c> or <c>Last</c> finds nothing.
    /// </exception>
    public T Set(T source, TValue value, IEqualityComparer<TValue>? comparer = null) =>
        TryPeek(source, out var old) ? Replace(source, old, value, comparer) : SetEach(source, value, comparer);

    /// <summary>
    /// Gives a copy in which a function has replaced every value, or the source itself if every result equals the old
    /// value.
    /// </summary>
    /// <param name="source">The value to copy. It is not changed.</param>
    /// <param name="update">
    /// Makes the new value from the old. An absent item of a value type starts as the default.
    /// </param>
    /// <param name="comparer">
    /// Says whether the old and new values are equal. By default they are if nothing observable differs.
    /// </param>
    /// <exception cref="ReshapeDataException">
    /// A place cannot be reached, or it is an absent item of a reference type.
    /// </exception>
    public T Update(T source, Func<TValue, TValue> update, IEqualityComparer<TValue>? comparer = null)
    {
        ArgumentNullException.ThrowIfNull(update);
        return TryPeek(source, out var old)
            ? Replace(source, old, update(old), comparer)
            : UpdateEach(source, update, comparer);
    }

    /// <summary>
    /// Gives a copy without the items or keys reached; a nullable member becomes null. If nothing is there, the source
    /// itself comes back.
    /// </summary>
    /// <param name="source">The value to copy. It is not changed.</param>
    /// <exception cref="ReshapeDataException">
    /// The lens ends at the whole value, or at a member that is not known to be nullable.
    /// </exception>
    public T Remove(T source) =>
        Edit(source, exists: true, Intent.Remove, static (_, _) => Change<TValue>.Remove).ApplyTo(source);

    /// <summary>Goes on along a path: <c>user.Then(u =&gt; u.Address.City)</c>.</summary>
    /// <param name="path">A lambda written in the call, which captures nothing.</param>
    public Lens<T, TNext> Then<TNext>(Func<TValue, TNext> path) => throw Fault.NotGenerated();

    /// <summary>Goes on along a path that takes an argument.</summary>
    /// <param name="argument">The second parameter of <paramref name="path"/>.</param>
    /// <param name="path">A lambda written in the call, which captures nothing.</param>
    public Lens<T, TNext> Then<TArgument, TNext>(TArgument argument, Func<TValue, TArgument, TNext> path) =>
        throw Fault.NotGenerated();

    /// <summary>Reads the one place without allocating, if it is there and this lens has such a shortcut.</summary>
    internal virtual bool TryPeek(T source, [MaybeNullWhen(false)] out TValue value)
    {
        value = default;
        return false;
    }

    /// <summary>Gives a copy with a new value in the place that <see cref="TryPeek"/> has just read.</summary>
    internal virtual T Put(T source, TValue value) => throw new UnreachableException();

    /// <summary>Shows each value to a visitor, which returns false to stop. Gives false if it was stopped.</summary>
    internal abstract bool Visit(T source, Func<TValue, bool> visitor);

    /// <summary>
    /// Asks an editor what to do at each place, and gives the change that this makes to the source. If the source is
    /// itself absent, as the value of a missing key is, <paramref name="exists"/> is false.
    /// </summary>
    internal abstract Change<T> Edit(T source, bool exists, Intent intent, Editor<TValue> editor);

    private T Replace(T source, TValue old, TValue value, IEqualityComparer<TValue>? comparer) =>
        (comparer?.Equals(old, value) ?? Sameness.Holds(old, value)) ? source : Put(source, value);

    // These three are methods of their own, since a closure is allocated on entry to the method that has it.
    private bool TryFind(T source, [MaybeNullWhen(false)] out TValue value)
    {
        TValue? first = default;
        bool found = !Visit(source, reached =>
        {
            first = reached;
            return false;
        });
        value = first;
        return found;
    }

    private T SetEach(T source, TValue value, IEqualityComparer<TValue>? comparer) =>
        Edit(source, exists: true, Intent.Create, (old, exists) => Change<TValue>.Between(old, exists, value, comparer))
            .ApplyTo(source);

    private T UpdateEach(T source, Func<TValue, TValue> update, IEqualityComparer<TValue>? comparer)
    {
        return Edit(source, exists: true, Intent.Create, UpdateOne).ApplyTo(source);

        Change<TValue> UpdateOne(TValue old, bool exists)
        {
            if (!exists && !typeof(TValue).IsValueType)
                return Fault.NothingToUpdate("");
            return Change<TValue>.Between(old, exists, update(old), comparer);
        }
    }
}
