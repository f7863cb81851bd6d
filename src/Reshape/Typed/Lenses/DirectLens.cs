using System.Diagnostics.CodeAnalysis;

namespace Reshape.Typed;

/// <summary>
/// A path of plain members, with generated code for the usual case that no parent is null. All else goes step by step.
/// </summary>
internal sealed class DirectLens<T, TValue>(
    Lens<T, TValue> steps,
    Func<T, bool> reaches,
    Func<T, TValue> get,
    Func<T, TValue, T> copy
) : Lens<T, TValue>
{
    internal override bool TryPeek(T source, [MaybeNullWhen(false)] out TValue value)
    {
        var isThere = reaches(source);
        value = isThere ? get(source) : default;
        return isThere;
    }

    internal override T Put(T source, TValue value) => copy(source, value);

    internal override bool Visit(T source, Func<TValue, bool> visitor) => steps.Visit(source, visitor);

    internal override Change<T> Edit(T source, bool exists, Intent intent, Editor<TValue> editor) =>
        steps.Edit(source, exists, intent, editor);
}
