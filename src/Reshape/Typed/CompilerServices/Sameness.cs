using System.Collections;
using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;
using System.Numerics;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace Reshape.Typed.CompilerServices;

/// <summary>
/// For generated code: decides whether a write can be skipped. <c>Equals</c> alone is not enough, since it may look
/// only at an ID, or pass over a time's offset. In doubt the answer is no, which costs only a copy.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Sameness
{
    // Deeper data counts as changed, and so does a cycle.
    private const int MaxDepth = 64;

    private const BindingFlags OwnFields =
        BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;

    /// <summary>Native AOT drops the names of fields, so that a type may seem to have fewer than it has.</summary>
    internal static bool SeesFields => RuntimeFeature.IsDynamicCodeSupported;

    /// <summary>Whether nothing that can be observed would change if one value took the place of the other.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Holds<T>(T old, T next)
    {
        if (!EqualityComparer<T>.Default.Equals(old, next))
            return false;
        // The compiler drops these tests for each value type, so whole numbers are never boxed.
        var isFloating = typeof(T) == typeof(double) || typeof(T) == typeof(float);
        if ((typeof(T).IsPrimitive && !isFloating) || typeof(T).IsEnum)
            return true;
        return AreSame(old, next, depth: 0);
    }

    /// <summary>Whether a collection has this very instance as an item, or as the value of an entry.</summary>
    public static bool IsAmong(object? item, object? collection)
    {
        var items = (collection as IDictionary)?.Values ?? collection as IEnumerable;
        return items is not null && items.Cast<object?>().Contains(item, ReferenceEqualityComparer.Instance);
    }

    /// <summary>Whether two objects of one type have the same in every field, hidden ones included.</summary>
    internal static bool HaveSameFields(object a, object b, int depth = 0) =>
        FieldsOf(a.GetType()).All(field => AreSame(field.GetValue(a), field.GetValue(b), depth + 1));

    private static bool AreSame(object? a, object? b, int depth)
    {
        if (ReferenceEquals(a, b))
            return true;
        if (a is null || b is null || a.GetType() != b.GetType())
            return false;
        return a switch
        {
            string or Enum or Guid or TimeSpan or DateOnly or TimeOnly or BigInteger or Int128 or UInt128 => a.Equals(
                b
            ),
            // Boxes are compared bit by bit here, which tells 1.0m from 1.00m, and 0.0 from -0.0.
            decimal or Half or DateTime => RuntimeHelpers.Equals(a, b),
            _ when a.GetType().IsPrimitive => RuntimeHelpers.Equals(a, b),
            DateTimeOffset time => time.EqualsExact((DateTimeOffset)b),
            Uri uri => uri.OriginalString == ((Uri)b).OriginalString && uri.Equals(b),
            Value value => Values.Equality.AreIdentical(value, (Value)b),
            _ => SeesFields
                && depth < MaxDepth
                && IsPlainData(a.GetType())
                && HaveSameFields(a, b, depth)
                && a.Equals(b),
        };
    }

    // Which instance of any other class is held can be seen later, when that instance is changed.
    [UnconditionalSuppressMessage("Trimming", "IL2070", Justification = "A record that is not found is written.")]
    private static bool IsPlainData(Type type)
    {
        if (type.IsValueType)
            return true;
        var isRecord =
            type.GetMethod("<Clone>$", BindingFlags.Instance | BindingFlags.Public | BindingFlags.DeclaredOnly)
            is not null;
        return isRecord || (!type.IsArray && FieldsOf(type).All(field => field.IsInitOnly));
    }

    [UnconditionalSuppressMessage("Trimming", "IL2070", Justification = "Nothing can read a field that was trimmed.")]
    private static FieldInfo[] FieldsOf(Type? type) =>
        type is null ? [] : [.. type.GetFields(OwnFields), .. FieldsOf(type.BaseType)];
}
