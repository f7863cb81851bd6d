using Reshape.Typed.CompilerServices;

namespace Reshape.Typed;

// These steps stay at the same place and see it another way. They add nothing to the path, and removing the view removes the place.

/// <summary>A value as a derived type, or as itself.</summary>
internal sealed class CastLens<T, TDerived> : Lens<T, TDerived>
    where TDerived : T
{
    internal override bool Visit(T source, Func<TDerived, bool> visitor) => source is not (null or TDerived) || visitor((TDerived)source!);

    internal override Change<T> Edit(T source, bool exists, Intent intent, Editor<TDerived> editor)
    {
        if (source is not (null or TDerived))
            return intent == Intent.Remove ? Change<T>.Keep : Fault.WrongType("", source, typeof(TDerived));
        var change = editor((TDerived)source!, exists);
        return new(change.Kind, change.Value, change.Error);
    }
}

/// <summary>The struct in a nullable.</summary>
internal sealed class NullableLens<T> : Lens<T?, T>
    where T : struct
{
    internal override bool Visit(T? source, Func<T, bool> visitor) => source is not { } value || visitor(value);

    internal override Change<T?> Edit(T? source, bool exists, Intent intent, Editor<T> editor)
    {
        if (source is null && intent != Intent.Create)
            return Change<T?>.Keep;
        var change = editor(source.GetValueOrDefault(), source.HasValue);
        return new(change.Kind, change.Value, change.Error);
    }
}

/// <summary>The value of a dictionary's entry.</summary>
internal sealed class EntryLens<TKey, TValue> : Lens<KeyValuePair<TKey, TValue>, TValue>
{
    internal override bool Visit(KeyValuePair<TKey, TValue> source, Func<TValue, bool> visitor) => visitor(source.Value);

    internal override Change<KeyValuePair<TKey, TValue>> Edit(KeyValuePair<TKey, TValue> source, bool exists, Intent intent, Editor<TValue> editor)
    {
        var change = editor(source.Value, exists);
        return new(change.Kind, new(source.Key, change.Value), change.Error);
    }
}

/// <summary>A path whose indexes or tests depend on the source, so that its steps are made anew for each one.</summary>
internal sealed class LateLens<T, TValue>(Func<T, Lens<T, TValue>> make, bool mayReachNothing) : Lens<T, TValue>
{
    internal override bool MayReachNothing => mayReachNothing;

    internal override bool Visit(T source, Func<TValue, bool> visitor) => source is null || make(source).Visit(source, visitor);

    internal override Change<T> Edit(T source, bool exists, Intent intent, Editor<TValue> editor) =>
        source is null && (mayReachNothing || intent != Intent.Create) ? Change<T>.Keep : make(source).Edit(source, exists, intent, editor);
}

/// <summary>A step that is made only once it is reached, when its index or key can be worked out.</summary>
internal sealed class LazyLens<T, TValue>(Func<Lens<T, TValue>> make) : Lens<T, TValue>
{
    internal override bool Visit(T source, Func<TValue, bool> visitor) => source is null || make().Visit(source, visitor);

    internal override Change<T> Edit(T source, bool exists, Intent intent, Editor<TValue> editor) =>
        source is null && intent != Intent.Create ? Change<T>.Keep : make().Edit(source, exists, intent, editor);
}
