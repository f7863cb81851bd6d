using System.Text.Json.Serialization.Metadata;

namespace Reshape.Values.Interop;

/// <summary>Follows a path through the serializer's contracts, to the type that it would read there.</summary>
internal static class ContractPaths
{
    /// <summary>The contract at the end of a path, or null if that is not known.</summary>
    public static JsonTypeInfo? Follow(JsonTypeInfo root, List<PathPart> path) =>
        path.Aggregate((JsonTypeInfo?)root, Child);

    /// <summary>The type of the member with a name in any case, in a type or in one that it lists as derived.</summary>
    public static Type? MemberType(JsonTypeInfo owner, string? name)
    {
        var derived = owner.PolymorphismOptions?.DerivedTypes.Select(type =>
            owner.Options.GetTypeInfo(type.DerivedType)
        );
        return (derived ?? [])
            .Prepend(owner)
            .SelectMany(type => type.Properties)
            .FirstOrDefault(member => member.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
            ?.PropertyType;
    }

    private static JsonTypeInfo? Child(JsonTypeInfo? parent, PathPart part)
    {
        if (parent is null)
            return null;
        var type = parent.Kind == JsonTypeInfoKind.Object ? MemberType(parent, part.Key) : parent.ElementType;
        if (type is null)
            return null;
        return parent.Options.TryGetTypeInfo(type, out var child) ? child : null;
    }
}
