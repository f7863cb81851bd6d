using System.Diagnostics.CodeAnalysis;

namespace Reshape.Typed;

/// <summary>Two lenses in a row: the inner one goes on from each place that the outer one reaches.</summary>
internal sealed class JoinedLens<T, TMiddle, TValue>(Lens<T, TMiddle> outer, Lens<TMiddle, TValue> inner)
    : Lens<T, TValue>
{
    internal override bool MayReachNothing { get; } = outer.MayReachNothing || inner.MayReachNothing;

    internal override bool TryPeek(T source, [MaybeNullWhen(false)] out TValue value)
    {
        value = default;
        return outer.TryPeek(source, out var middle) && inner.TryPeek(middle, out value);
    }

    internal override T Put(T source, TValue value)
    {
        outer.TryPeek(source, out var middle);
        return outer.Put(source, inner.Put(middle!, value));
    }

    internal override bool Visit(T source, Func<TValue, bool> visitor) =>
        outer.Visit(source, middle => inner.Visit(middle, visitor));

    internal override Change<T> Edit(T source, bool exists, Intent intent, Editor<TValue> editor)
    {
        // No parent is created on the way to a lens that may reach nothing.
        var outerIntent = intent == Intent.Create && inner.MayReachNothing ? Intent.Alter : intent;
        return outer.Edit(source, exists, outerIntent, (middle, middleExists) =>
            inner.Edit(middle, middleExists, intent, editor)
        );
    }
}
