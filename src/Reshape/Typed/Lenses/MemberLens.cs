using Reshape.Typed.CompilerServices;

namespace Reshape.Typed;

/// <summary>
/// A property or field. <c>copy</c> gives null for an owner that it cannot copy, and <c>create</c> makes a missing
/// owner.
/// </summary>
internal sealed class MemberLens<T, TValue>(
    string name,
    Func<T, TValue> get,
    Func<T, TValue, T> copy,
    Func<T>? create,
    bool nullable
) : Lens<T, TValue>
{
    internal override bool Visit(T source, Func<TValue, bool> visitor) => source is null || visitor(get(source));

    internal override Change<T> Edit(T source, bool exists, Intent intent, Editor<TValue> editor)
    {
        bool created = !exists || source is null;
        if (created)
        {
            if (intent != Intent.Create)
                return Change<T>.Keep;
            if (create is null)
                return Fault.NullParent("", typeof(T));
            source = create();
        }

        var old = get(source);
        var change = editor(old, exists: true);
        return change.Kind switch
        {
            ChangeKind.Keep => created ? Change<T>.To(source) : Change<T>.Keep,
            ChangeKind.Replace => Copy(source, change.Value),
            ChangeKind.Remove when nullable => old is null ? Change<T>.Keep : Copy(source, default!),
            ChangeKind.Remove => Fault.At(name, "a member that is not nullable cannot be removed", "set it instead"),
            _ => change.Error!.Below(name),
        };
    }

    private Change<T> Copy(T source, TValue value) =>
        copy(source, value) is { } result ? Change<T>.To(result) : Fault.CannotCopy("", source);
}
