using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace Reshape.Values;

/// <summary>
/// The one gate to a caller's delegates and comparers. A public member wraps what it is given in <c>Guard</c>, which
/// refuses null. The wrapper hands over only values that are safe to keep, and tells the <see cref="CallerWatch"/>.
/// <c>CallerCodeDesignTests</c> fails if a public member uses a callback in any other way.
/// </summary>
internal static class CallerCode
{
    public static Func<T, TResult> Guard<T, TResult>(
        Func<T, TResult> callback,
        [CallerArgumentExpression(nameof(callback))] string? name = null
    )
    {
        ArgumentNullException.ThrowIfNull(callback, name);
        return only =>
        {
            CallerWatch.NoteCall();
            return callback(Safe(only));
        };
    }

    public static Func<T1, T2, TResult> Guard<T1, T2, TResult>(
        Func<T1, T2, TResult> callback,
        [CallerArgumentExpression(nameof(callback))] string? name = null
    )
    {
        ArgumentNullException.ThrowIfNull(callback, name);
        return (first, second) =>
        {
            CallerWatch.NoteCall();
            return callback(Safe(first), Safe(second));
        };
    }

    public static Func<T1, T2, T3, TResult> Guard<T1, T2, T3, TResult>(
        Func<T1, T2, T3, TResult> callback,
        [CallerArgumentExpression(nameof(callback))] string? name = null
    )
    {
        ArgumentNullException.ThrowIfNull(callback, name);
        return (first, second, third) =>
        {
            CallerWatch.NoteCall();
            return callback(Safe(first), Safe(second), Safe(third));
        };
    }

    public static Action<T> Guard<T>(
        Action<T> callback,
        [CallerArgumentExpression(nameof(callback))] string? name = null
    )
    {
        ArgumentNullException.ThrowIfNull(callback, name);
        return only =>
        {
            CallerWatch.NoteCall();
            callback(Safe(only));
        };
    }

    public static Comparison<Value> Guard(
        Comparison<Value> callback,
        [CallerArgumentExpression(nameof(callback))] string? name = null
    )
    {
        ArgumentNullException.ThrowIfNull(callback, name);
        return Guard<Value, Value, int>(callback.Invoke).Invoke;
    }

    [return: NotNullIfNotNull(nameof(comparer))]
    public static IComparer<Value>? Guard(IComparer<Value>? comparer) =>
        comparer is null ? null : Comparer<Value>.Create(Guard<Value, Value, int>(comparer.Compare).Invoke);

    [return: NotNullIfNotNull(nameof(comparer))]
    public static IEqualityComparer<Value>? Guard(IEqualityComparer<Value>? comparer) =>
        comparer is null
            ? null
            : EqualityComparer<Value>.Create(
                Guard<Value, Value, bool>(comparer.Equals),
                Guard<Value, int>(comparer.GetHashCode)
            );

    /// <summary>
    /// A value that is no view of a mutable tree, and points into no buffer that will be filled again.
    /// </summary>
    private static Value SafeValue(Value value) => BufferSafety.ForCaller(LiveContainer.Snapshot(value));

    private static T Safe<T>(T argument)
    {
        // The compiler drops the test and the boxes where T is a struct.
        if (typeof(T) == typeof(Value))
            return (T)(object)SafeValue((Value)(object)argument!);
        return argument switch
        {
            null or string or int => argument,
            IReadOnlyList<Value> values => (T)(object)values.Select(SafeValue).ToArray().AsReadOnly(),
            IHoldsValues holder => (T)holder.ForCaller(),
            _ => throw new NotSupportedException($"Nothing makes a {typeof(T).Name} safe for a caller to keep."),
        };
    }

    /// <summary>An argument of a callback that has values inside it.</summary>
    internal interface IHoldsValues
    {
        /// <summary>The same, with each value passed through <see cref="BufferSafety.ForCaller"/>.</summary>
        object ForCaller();
    }
}
