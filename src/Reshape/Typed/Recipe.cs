namespace Reshape.Typed;

/// <summary>Makes and joins recipes.</summary>
public static class Recipe
{
    /// <summary>Makes a recipe from a function.</summary>
    /// <param name="change">Makes the new value from the old, without changing the old.</param>
    public static Recipe<T> Of<T>(Func<T, T> change)
    {
        ArgumentNullException.ThrowIfNull(change);
        return new(change);
    }

    /// <summary>Makes one recipe that applies several in order. With none, it changes nothing.</summary>
    /// <param name="recipes">The edits. They are read once, now.</param>
    public static Recipe<T> All<T>(params IEnumerable<Recipe<T>> recipes)
    {
        var steps = Arguments.Snapshot(recipes);
        return new(value =>
        {
            foreach (var step in steps)
                value = step.Apply(value);
            return value;
        });
    }

    /// <summary>Makes a recipe that sets a value through a lens.</summary>
    /// <param name="lens">The places to set.</param>
    /// <param name="value">The new value.</param>
    /// <param name="comparer">
    /// Says whether the old and new values are equal. By default they are if nothing observable differs.
    /// </param>
    public static Recipe<T> Set<T, TValue>(
        Lens<T, TValue> lens,
        TValue value,
        IEqualityComparer<TValue>? comparer = null
    )
    {
        ArgumentNullException.ThrowIfNull(lens);
        return new(source => lens.Set(source, value, comparer));
    }

    /// <summary>Makes a recipe that updates values through a lens.</summary>
    /// <param name="lens">The places to update.</param>
    /// <param name="update">Makes the new value from the old.</param>
    /// <param name="comparer">
    /// Says whether the old and new values are equal. By default they are if nothing observable differs.
    /// </param>
    public static Recipe<T> Update<T, TValue>(
        Lens<T, TValue> lens,
        Func<TValue, TValue> update,
        IEqualityComparer<TValue>? comparer = null
    )
    {
        ArgumentNullException.ThrowIfNull(lens);
        ArgumentNullException.ThrowIfNull(update);
        return new(source => lens.Update(source, update, comparer));
    }

    /// <summary>Makes a recipe that removes what a lens reaches.</summary>
    /// <param name="lens">The places to remove.</param>
    public static Recipe<T> Remove<T, TValue>(Lens<T, TValue> lens)
    {
        ArgumentNullException.ThrowIfNull(lens);
        return new(lens.Remove);
    }

    /// <summary>Joins two recipes. The second may be for a base type.</summary>
    /// <param name="first">The edit to make first.</param>
    /// <param name="next">The edit to make to its result.</param>
    public static Recipe<T> Then<T, TBase>(this Recipe<T> first, Recipe<TBase> next)
        where T : TBase
    {
        ArgumentNullException.ThrowIfNull(first);
        ArgumentNullException.ThrowIfNull(next);
        return new(value => next.Apply<T>(first.Apply(value)));
    }
}

/// <summary>An edit as a value: it can be kept, joined, nested and applied to many values, from any thread.</summary>
/// <typeparam name="T">The type that it edits.</typeparam>
public sealed class Recipe<T>
{
    private readonly Func<T, T> _change;

    internal Recipe(Func<T, T> change) => _change = change;

    /// <summary>Gives the edited value.</summary>
    /// <param name="value">The value to start from.</param>
    public T Apply(T value) => _change(value);

    /// <summary>Gives the edited value of a derived type, as that type.</summary>
    /// <param name="value">The value to start from.</param>
    /// <exception cref="ReshapeDataException">
    /// The recipe built a value of another type. <c>with</c> and <c>With</c> never do.
    /// </exception>
    public TDerived Apply<TDerived>(TDerived value)
        where TDerived : T =>
        _change(value) switch
        {
            TDerived same => same,
            null when default(TDerived) is null => default!,
            var other => throw CompilerServices.Fault.WrongType("", other, typeof(TDerived)),
        };

    /// <summary>Gives this recipe as a recipe for a derived type.</summary>
    public Recipe<TDerived> For<TDerived>()
        where TDerived : T => new(Apply<TDerived>);

    /// <summary>Nests this recipe: the result applies it to every place that a lens reaches.</summary>
    /// <param name="lens">The way from the outer value to the values to edit.</param>
    public Recipe<TOuter> At<TOuter>(Lens<TOuter, T> lens) => Recipe.Update(lens, _change);
}
