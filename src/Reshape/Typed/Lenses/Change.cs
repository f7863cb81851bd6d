using Reshape.Typed.CompilerServices;

namespace Reshape.Typed;

/// <summary>Decides what happens to one place. An absent place has the default for its value.</summary>
internal delegate Change<T> Editor<T>(T value, bool exists);

/// <summary>What an edit does about places that are not there.</summary>
internal enum Intent
{
    /// <summary>They are created.</summary>
    Create,

    /// <summary>They are passed over, but an index or match that cannot exist is still an error.</summary>
    Alter,

    /// <summary>They are passed over, whatever the cause.</summary>
    Remove,
}

/// <summary>The things that can happen to a place.</summary>
internal enum ChangeKind
{
    Keep,
    Replace,
    Remove,
    Fail,
}

/// <summary>
/// What happens to one place. An error is returned and not thrown, so each step can add itself to the path on the
/// way up.
/// </summary>
internal readonly record struct Change<T>(ChangeKind Kind, T Value, ReshapeDataException? Error = null)
{
    public static Change<T> Keep => default;

    public static Change<T> Remove => new(ChangeKind.Remove, default!);

    public static implicit operator Change<T>(ReshapeDataException error) => new(ChangeKind.Fail, default!, error);

    public static Change<T> To(T value) => new(ChangeKind.Replace, value);

    /// <summary>Keeps a place that already holds the value, and replaces any other.</summary>
    public static Change<T> Between(T old, bool exists, T value, IEqualityComparer<T>? comparer) =>
        exists && (comparer?.Equals(old, value) ?? Sameness.Holds(old, value)) ? Keep : To(value);

    public T ApplyTo(T source) =>
        Kind switch
        {
            ChangeKind.Keep => source,
            ChangeKind.Replace => Value,
            ChangeKind.Remove => throw Fault.At(
                "",
                "the whole value cannot be removed",
                "end the lens at an item, a key or a nullable member"
            ),
            _ => throw Error!,
        };
}
