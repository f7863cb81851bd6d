using System.Collections.Concurrent;
using System.Collections.Frozen;
using System.Diagnostics.CodeAnalysis;
using System.Dynamic;
using static System.Diagnostics.CodeAnalysis.DynamicallyAccessedMemberTypes;

namespace Reshape.Objects;

/// <summary>Makes empty lists, sets and dictionaries.</summary>
internal static class EmptyCollections
{
    /// <summary>Gives null if the serializer could not make one either.</summary>
    /// <param name="contract">The declared type.</param>
    /// <param name="like">A collection whose comparer and added fields are kept, or null.</param>
    public static object? Of(Contract contract, object? like)
    {
        var empty = Make(contract, like);
        if (empty is not null && empty.GetType() == like?.GetType())
            CopyAddedFields(like, empty);
        return empty;
    }

    // A subclass of List or Dictionary keeps no items in its own fields, only such things as a page number.
    private static void CopyAddedFields(object from, object to)
    {
        var standard = from.GetType();
        while (standard is not null && standard.Namespace != typeof(List<>).Namespace)
            standard = standard.BaseType;
        if (standard is null || standard == from.GetType())
            return;
        foreach (
            var field in ObjectCopies
                .FieldsOf(from.GetType())
                .Where(field => field.DeclaringType!.IsSubclassOf(standard))
        )
            field.SetValue(to, field.GetValue(from));
    }

    private static object? Make(Contract contract, object? like)
    {
        if (like is not null && WithComparerOf(like, like) is { } alike)
            return alike;
        if (like is ExpandoObject || contract.Type == typeof(ExpandoObject))
            return new ExpandoObject();
        var isList = contract.Kind == ContractKind.List;
        if (contract.Info is null)
            return isList ? new List<object?>() : new Dictionary<string, object?>();
        try
        {
            var usual = contract.Converter.Make(isList ? Value.EmptyArray : Value.EmptyObject);

            // A frozen collection has no constructor, but the one that stands for it can take its comparer.
            return like is null || usual is null ? usual : WithComparerOf(like, usual) ?? usual;
        }
        catch (ReshapeDataException)
        {
            return null;
        }
    }

    [DynamicDependency(PublicConstructors | PublicProperties, typeof(Dictionary<,>))]
    [DynamicDependency(PublicConstructors | PublicProperties, typeof(ConcurrentDictionary<,>))]
    [DynamicDependency(PublicConstructors | PublicProperties, typeof(OrderedDictionary<,>))]
    [DynamicDependency(PublicConstructors | PublicProperties, typeof(SortedDictionary<,>))]
    [DynamicDependency(PublicConstructors | PublicProperties, typeof(SortedList<,>))]
    [DynamicDependency(PublicConstructors | PublicProperties, typeof(HashSet<>))]
    [DynamicDependency(PublicProperties, typeof(FrozenDictionary<,>))]
    [DynamicDependency(PublicConstructors | PublicProperties, typeof(SortedSet<>))]
    [UnconditionalSuppressMessage("Trimming", "IL2075", Justification = "The collections of .NET are kept above.")]
    private static object? WithComparerOf(object like, object sample)
    {
        if (like.GetType().GetProperty("Comparer") is not { } comparer)
            return null;
        return sample.GetType().GetConstructor([comparer.PropertyType])?.Invoke([comparer.GetValue(like)]);
    }
}
