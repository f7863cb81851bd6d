using Reshape.Typed.CompilerServices;

namespace Reshape.Typed;

/// <summary>
/// Reads and edits your own types through a path, written as a lambda such as <c>s =&gt; s.User.Address.City</c>.
/// </summary>
/// <remarks>
/// The lambda is never run: the Reshape generator reads it and writes the code for each call. So it must be written in
/// the call, and it cannot capture. To use a variable, pass it as the <c>argument</c> that each method can take; pass
/// several as a tuple.
/// </remarks>
public static class TypedPaths
{
    /// <summary>Gives the value at a path, or the default if a parent is null or an item is absent.</summary>
    /// <param name="source">The value to read.</param>
    /// <param name="path">The way to one place.</param>
    public static TValue? Get<T, TValue>(this T source, Func<T, TValue> path) => throw Fault.NotGenerated();

    /// <summary>
    /// Gives the value at a path that takes an argument, or the default if a parent is null or an item is absent.
    /// </summary>
    /// <param name="source">The value to read.</param>
    /// <param name="argument">The second parameter of <paramref name="path"/>.</param>
    /// <param name="path">The way to one place.</param>
    public static TValue? Get<T, TArgument, TValue>(
        this T source,
        TArgument argument,
        Func<T, TArgument, TValue> path
    ) => throw Fault.NotGenerated();

    /// <summary>Gives every value that a path reaches, in order. Null parents and absent items add nothing.</summary>
    /// <param name="source">The value to read.</param>
    /// <param name="path">The way to any number of places.</param>
    public static IReadOnlyList<TValue> GetAll<T, TValue>(this T source, Func<T, TValue> path) =>
        throw Fault.NotGenerated();

    /// <summary>
    /// Gives every value that a path with an argument reaches, in order. Null parents and absent items add nothing.
    /// </summary>
    /// <param name="source">The value to read.</param>
    /// <param name="argument">The second parameter of <paramref name="path"/>.</param>
    /// <param name="path">The way to any number of places.</param>
    public static IReadOnlyList<TValue> GetAll<T, TArgument, TValue>(
        this T source,
        TArgument argument,
        Func<T, TArgument, TValue> path
    ) => throw Fault.NotGenerated();

    /// <summary>
    /// Gives a copy with a value at a path. Untouched parts are shared, and if the value is already there the source
    /// itself comes back.
    /// </summary>
    /// <param name="source">The value to copy. It is not changed.</param>
    /// <param name="path">
    /// The way to the places to set. Null parents are created, and an index equal to the length appends.
    /// </param>
    /// <param name="value">The new value.</param>
    /// <param name="comparer">
    /// Says whether the old and new values are equal. By default they are if nothing observable differs.
    /// </param>
    /// <exception cref="ReshapeDataException">
    /// A null parent cannot be created, an index is out of range, or <c>First</c> or <c>Last</c> finds nothing.
    /// </exception>
    public static T With<T, TValue>(
        this T source,
        Func<T, TValue> path,
        TValue value,
        IEqualityComparer<TValue>? comparer = null
    ) => throw Fault.NotGenerated();

    /// <summary>
    /// Gives a copy with a value at a path that takes an argument. Untouched parts are shared, and if the value is
    /// already there the source itself comes back.
    /// </summary>
    /// <param name="source">The value to copy. It is not changed.</param>
    /// <param name="argument">The second parameter of <paramref name="path"/>.</param>
    /// <param name="path">
    /// The way to the places to set. Null parents are created, and an index equal to the length appends.
    /// </param>
    /// <param name="value">The new value.</param>
    /// <param name="comparer">
    /// Says whether the old and new values are equal. By default they are if nothing observable differs.
    /// </param>
    /// <exception cref="ReshapeDataException">
    /// A null parent cannot be created, an index is out of range, or <c>First</c> or <c>Last</c> finds nothing.
    /// </exception>
    public static T With<T, TArgument, TValue>(
        this T source,
        TArgument argument,
        Func<T, TArgument, TValue> path,
        TValue value,
        IEqualityComparer<TValue>? comparer = null
    ) => throw Fault.NotGenerated();

    /// <summary>
    /// Gives a copy in which a function has replaced each value at a path, or the source itself if every result equals
    /// the old value.
    /// </summary>
    /// <param name="source">The value to copy. It is not changed.</param>
    /// <param name="path">The way to the places to update.</param>
    /// <param name="update">
    /// Makes the new value from the old. It may capture. An absent item of a value type starts as the default.
    /// </param>
    /// <param name="comparer">
    /// Says whether the old and new values are equal. By default they are if nothing observable differs.
    /// </param>
    /// <exception cref="ReshapeDataException">
    /// The place cannot be reached, or it is an absent item of a reference type.
    /// </exception>
    public static T Update<T, TValue>(
        this T source,
        Func<T, TValue> path,
        Func<TValue, TValue> update,
        IEqualityComparer<TValue>? comparer = null
    ) => throw Fault.NotGenerated();

    /// <summary>
    /// Gives a copy in which a function has replaced each value at a path that takes an argument, or the source itself
    /// if every result equals the old value.
    /// </summary>
    /// <param name="source">The value to copy. It is not changed.</param>
    /// <param name="argument">The second parameter of <paramref name="path"/>.</param>
    /// <param name="path">The way to the places to update.</param>
    /// <param name="update">
    /// Makes the new value from the old. It may capture. An absent item of a value type starts as the default.
    /// </param>
    /// <param name="comparer">
    /// Says whether the old and new values are equal. By default they are if nothing observable differs.
    /// </param>
    /// <exception cref="ReshapeDataException">
    /// The place cannot be reached, or it is an absent item of a reference type.
    /// </exception>
    public static T Update<T, TArgument, TValue>(
        this T source,
        TArgument argument,
        Func<T, TArgument, TValue> path,
        Func<TValue, TValue> update,
        IEqualityComparer<TValue>? comparer = null
    ) => throw Fault.NotGenerated();

    /// <summary>
    /// Gives a copy without the items or keys at a path; a nullable member becomes null. If nothing is there, the
    /// source itself comes back.
    /// </summary>
    /// <param name="source">The value to copy. It is not changed.</param>
    /// <param name="path">The way to the places to remove.</param>
    public static T Remove<T, TValue>(this T source, Func<T, TValue> path) => throw Fault.NotGenerated();

    /// <summary>
    /// Gives a copy without the items or keys at a path that takes an argument; a nullable member becomes null. If
    /// nothing is there, the source itself comes back.
    /// </summary>
    /// <param name="source">The value to copy. It is not changed.</param>
    /// <param name="argument">The second parameter of <paramref name="path"/>.</param>
    /// <param name="path">The way to the places to remove.</param>
    public static T Remove<T, TArgument, TValue>(this T source, TArgument argument, Func<T, TArgument, TValue> path) =>
        throw Fault.NotGenerated();

    /// <summary>Assigns a value at a path of a mutable object, in place, creating null parents on the way.</summary>
    /// <param name="target">The object to change.</param>
    /// <param name="path">The way to the places to assign.</param>
    /// <param name="value">The new value.</param>
    /// <exception cref="ReshapeDataException">
    /// A null parent cannot be created or stored, an index is out of range, or <c>First</c> or <c>Last</c> finds
    /// nothing.
    /// </exception>
    public static void SetDeep<T, TValue>(this T target, Func<T, TValue> path, TValue value)
        where T : class => throw Fault.NotGenerated();

    /// <summary>Assigns a value at a path that takes an argument, in place, creating null parents on the way.</summary>
    /// <param name="target">The object to change.</param>
    /// <param name="argument">The second parameter of <paramref name="path"/>.</param>
    /// <param name="path">The way to the places to assign.</param>
    /// <param name="value">The new value.</param>
    /// <exception cref="ReshapeDataException">
    /// A null parent cannot be created or stored, an index is out of range, or <c>First</c> or <c>Last</c> finds
    /// nothing.
    /// </exception>
    public static void SetDeep<T, TArgument, TValue>(
        this T target,
        TArgument argument,
        Func<T, TArgument, TValue> path,
        TValue value
    )
        where T : class => throw Fault.NotGenerated();

    /// <summary>
    /// In a path, stands for every item: <c>s =&gt; s.Steps.Each().Done</c>. Anywhere else it is a compile error.
    /// </summary>
    /// <param name="items">A collection, or what <c>Where</c> leaves of one. Null has no items.</param>
    public static TItem Each<TItem>(this IEnumerable<TItem>? items) => throw Fault.NotGenerated();
}
