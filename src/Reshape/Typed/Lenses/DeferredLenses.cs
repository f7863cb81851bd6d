namespace Reshape.Typed;

/// <summary>A path whose indexes or tests depend on the source, so its steps are made anew for each one.</summary>
internal sealed class LateLens<T, TValue>(Func<T, Lens<T, TValue>> make, bool mayReachNothing) : Lens<T, TValue>
{
    internal override bool MayReachNothing => mayReachNothing;

    internal override bool Visit(T source, Func<TValue, bool> visitor) =>
        source is null || make(source).Visit(source, visitor);

    internal override Change<T> Edit(T source, bool exists, Intent intent, Editor<TValue> editor)
    {
        bool createsSource = intent == Intent.Create && !mayReachNothing;
        if (source is null && !createsSource)
            return Change<T>.Keep;
        return make(source).Edit(source, exists, intent, editor);
    }
}

/// <summary>A step that is made only once it is reached, when its index or key can be worked out.</summary>
internal sealed class LazyLens<T, TValue>(Func<Lens<T, TValue>> make) : Lens<T, TValue>
{
    internal override bool Visit(T source, Func<TValue, bool> visitor) =>
        source is null || make().Visit(source, visitor);

    internal override Change<T> Edit(T source, bool exists, Intent intent, Editor<TValue> editor) =>
        source is null && intent != Intent.Create ? Change<T>.Keep : make().Edit(source, exists, intent, editor);
}
