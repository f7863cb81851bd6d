using Reshape.Typed.CompilerServices;

namespace Reshape.Typed;

/// <summary>Makes entities, and applies recipes to them.</summary>
public static class Entity
{
    /// <summary>Pairs a value with the comparer that decides whether an edit changed it.</summary>
    /// <param name="value">Any value, a list included.</param>
    /// <param name="comparer">
    /// Compares whole values, such as <see cref="Equality.Deep{T}"/>. Without one, an edit is skipped only if nothing
    /// observable would change.
    /// </param>
    public static Entity<T> Of<T>(T value, IEqualityComparer<T>? comparer = null) => new(value, comparer);

    /// <summary>
    /// Gives the entity that a recipe makes, or the same entity if the result is equal. The recipe may be for a base
    /// type.
    /// </summary>
    /// <param name="entity">The entity to start from.</param>
    /// <param name="recipe">The edit.</param>
    /// <param name="comparer">Takes the place of the entity's comparer in this call.</param>
    public static Entity<T> Apply<T, TBase>(
        this Entity<T> entity,
        Recipe<TBase> recipe,
        IEqualityComparer<T>? comparer = null
    )
        where T : TBase
    {
        ArgumentNullException.ThrowIfNull(entity);
        ArgumentNullException.ThrowIfNull(recipe);
        return entity.Set(recipe.Apply<T>, comparer);
    }
}

/// <summary>
/// A value and its comparer. An edit gives a new entity with the same comparer, or this one if nothing changed.
/// </summary>
/// <typeparam name="T">The type of the value.</typeparam>
public sealed class Entity<T>
{
    internal Entity(T value, IEqualityComparer<T>? comparer)
    {
        Value = value;
        Comparer = comparer;
    }

    /// <summary>The value itself, not a copy.</summary>
    public T Value { get; }

    /// <summary>The comparer of whole values, or null if none was given.</summary>
    public IEqualityComparer<T>? Comparer { get; }

    /// <summary>
    /// Gives a copy of the value that shares nothing mutable with it, except the keys of dictionaries. A type that
    /// cannot be cloned is a compile error.
    /// </summary>
    /// <exception cref="ReshapeDataException">
    /// The data is nested deeper than 1,000 levels, as a cycle is, or holds a subclass that the calling project cannot
    /// see.
    /// </exception>
    public T DeepClone() => throw Fault.NotGenerated();

    /// <summary>
    /// Sets any number of members at once: <c>entity.Set(p =&gt; p with { Name = "Ada", Age = 36 })</c>.
    /// </summary>
    /// <param name="change">Makes the new value from the old, without changing the old.</param>
    /// <param name="comparer">Takes the place of the entity's comparer in this call.</param>
    public Entity<T> Set(Func<T, T> change, IEqualityComparer<T>? comparer = null)
    {
        ArgumentNullException.ThrowIfNull(change);
        var next = change(Value);
        var isSame = (comparer ?? Comparer)?.Equals(Value, next) ?? Sameness.Holds(Value, next);
        return isSame ? this : new(next, Comparer);
    }

    /// <summary>
    /// Sets the value at a path given as text, such as <c>"address.street"</c>. The compiler checks the path and the
    /// type of the value.
    /// </summary>
    /// <param name="path">
    /// A constant: member names in any case, <c>[0]</c>, <c>[-1]</c>, <c>[*]</c> and <c>["key"]</c>.
    /// </param>
    /// <param name="value">The new value.</param>
    /// <param name="comparer">Compares the old and new values at the path, in place of the entity's comparer.</param>
    /// <exception cref="ReshapeDataException">A null parent cannot be created, or an index is out of range.</exception>
    public Entity<T> SetPath<TValue>(string path, TValue value, IEqualityComparer<TValue>? comparer = null) =>
        throw Fault.NotGenerated();

    /// <summary>Sets null at a path given as text. A bare <c>null</c> has no type to infer, so it binds here.</summary>
    /// <param name="path">
    /// A constant: member names in any case, <c>[0]</c>, <c>[-1]</c>, <c>[*]</c> and <c>["key"]</c>.
    /// </param>
    /// <param name="value">Null, or any value for a member of type <see cref="object"/>.</param>
    /// <exception cref="ReshapeDataException">A null parent cannot be created, or an index is out of range.</exception>
    public Entity<T> SetPath(string path, object? value) => throw Fault.NotGenerated();
}
