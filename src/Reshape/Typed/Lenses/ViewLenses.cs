using Reshape.Typed.CompilerServices;

namespace Reshape.Typed;

// These steps stay at the same place and see it another way. They add nothing to the path, and removing the view
// removes the place.

/// <summary>A value as a derived type, or as itself.</summary>
internal sealed class CastLens<T, TDerived> : Lens<T, TDerived>
    where TDerived : T
{
    internal override bool Visit(T source, Func<TDerived, bool> visitor) =>
        source is not (null or TDerived) || visitor((TDerived)source!);

    internal override Change<T> Edit(T source, bool exists, Intent intent, Editor<TDerived> editor)
    {
        if (source is not (null or TDerived))
            return intent == Intent.Remove ? Change<T>.Keep : Fault.WrongType("", source, typeof(TDerived));
        var change = editor((TDerived)source!, exists);
        return new(change.Kind, change.Value, change.Error);
    }
}

/// <summary>A value as a base type.</summary>
internal sealed class BaseLens<T, TBase> : Lens<T, TBase>
    where T : TBase?
{
    internal override bool Visit(T source, Func<TBase, bool> visitor) => visitor(source!);

    internal override Change<T> Edit(T source, bool exists, Intent intent, Editor<TBase> editor) =>
        editor(source!, exists) switch
        {
            { Kind: not ChangeKind.Replace } change => new(change.Kind, default!, change.Error),
            { Value: T same } => Change<T>.To(same),
            { Value: null } when default(T) is null => Change<T>.To(default!),
            var other => Fault.WrongType("", other.Value, typeof(T)),
        };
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
    internal override bool Visit(KeyValuePair<TKey, TValue> source, Func<TValue, bool> visitor) =>
        visitor(source.Value);

    internal override Change<KeyValuePair<TKey, TValue>> Edit(
        KeyValuePair<TKey, TValue> source,
        bool exists,
        Intent intent,
        Editor<TValue> editor
    )
    {
        var change = editor(source.Value, exists);
        return new(change.Kind, new(source.Key, change.Value), change.Error);
    }
}
