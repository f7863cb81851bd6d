using Reshape.Typed.CompilerServices;

namespace Reshape.Typed;

/// <summary>A value that is compared by its own <c>Equals</c> and shared by a clone, such as a string.</summary>
internal sealed class OwnShape<T> : Shape<T>
{
    private protected override bool SameContent(T x, T y, int depth) => EqualityComparer<T>.Default.Equals(x, y);

    private protected override int HashContent(T value, int depth) => EqualityComparer<T>.Default.GetHashCode(value!);

    private protected override T CopyContent(T value, int depth) => value;
}

/// <summary>A nullable struct. The base class has already dealt with null.</summary>
internal sealed class NullableShape<T>(Func<Shape<T>> inner) : Shape<T?>
    where T : struct
{
    private protected override bool SameContent(T? x, T? y, int depth) => inner().Same(x!.Value, y!.Value, depth);

    private protected override int HashContent(T? value, int depth) => inner().Hash(value!.Value, depth);

    private protected override T? CopyContent(T? value, int depth) => inner().Copy(value!.Value, depth);
}

/// <summary>
/// An entry of a dictionary. Its key is left whole: a cloned key that has reference equality could never be looked up.
/// </summary>
internal sealed class EntryShape<TKey, TValue>(Func<Shape<TValue>> inner) : Shape<KeyValuePair<TKey, TValue>>
{
    private protected override bool SameContent(
        KeyValuePair<TKey, TValue> x,
        KeyValuePair<TKey, TValue> y,
        int depth
    ) => EqualityComparer<TKey>.Default.Equals(x.Key, y.Key) && inner().Same(x.Value, y.Value, depth);

    private protected override int HashContent(KeyValuePair<TKey, TValue> value, int depth) =>
        HashCode.Combine(value.Key, inner().Hash(value.Value, depth));

    private protected override KeyValuePair<TKey, TValue> CopyContent(KeyValuePair<TKey, TValue> value, int depth) =>
        new(value.Key, inner().Copy(value.Value, depth));
}
