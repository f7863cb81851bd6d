namespace Reshape.Typed;

internal sealed class JoinedLens<T, TMiddle, TValue>(Lens<T, TMiddle> outer, Lens<TMiddle, TValue> inner)
    : Lens<T, TValue>
{
    internal override bool MayReachNothing { get; } = outer.MayReachNothing || inner.MayReachNothing;

    internal override bool Visit(T source, Func<TValue, bool> visitor) =>
        outer.Visit(source, middle => inner.Visit(middle, visitor));

    internal override Change<T> Edit(T source, bool exists, Intent intent, Editor<TValue> editor) =>
        outer.Edit(
            source,
            exists,
            intent == Intent.Create && inner.MayReachNothing ? Intent.Alter : intent,
            (middle, middleExists) => inner.Edit(middle, middleExists, intent, editor)
        );
}
