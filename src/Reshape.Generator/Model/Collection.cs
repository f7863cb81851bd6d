using Microsoft.CodeAnalysis;

namespace Reshape.Generator;

/// <summary>How the items of a collection are reached: by index, only in order, in no order, or by key.</summary>
internal enum CollectionKind
{
    List,

    /// <summary>In order, but with no indexer.</summary>
    Sequence,
    Set,
    Map,
}

/// <summary>A collection type that the library's drafts can copy. The item of a map is its key-value pair.</summary>
internal sealed record Collection(ITypeSymbol Type, CollectionKind Kind, ITypeSymbol Item)
{
    private static readonly Dictionary<string, CollectionKind> Kinds = new (CollectionKind Kind, string Names)[]
    {
        (
            CollectionKind.List,
            "List IList IReadOnlyList ReadOnlyCollection ImmutableArray ImmutableList IImmutableList"
        ),
        (
            CollectionKind.Sequence,
            "IEnumerable ICollection IReadOnlyCollection ImmutableQueue IImmutableQueue ImmutableStack IImmutableStack"
        ),
        (
            CollectionKind.Set,
            "HashSet SortedSet ISet IReadOnlySet FrozenSet ImmutableHashSet ImmutableSortedSet IImmutableSet"
        ),
        (
            CollectionKind.Map,
            "Dictionary IDictionary IReadOnlyDictionary ReadOnlyDictionary SortedDictionary SortedList OrderedDictionary "
                + "ConcurrentDictionary FrozenDictionary ImmutableDictionary ImmutableSortedDictionary IImmutableDictionary"
        ),
    }
        .SelectMany(row => row.Names.Split(' ').Select(name => (name, row.Kind)))
        .ToDictionary(row => row.name, row => row.Kind);

    public ITypeSymbol? Key => Kind == CollectionKind.Map ? ((INamedTypeSymbol)Item).TypeArguments[0] : null;

    public ITypeSymbol? Value => Kind == CollectionKind.Map ? ((INamedTypeSymbol)Item).TypeArguments[1] : null;

    /// <summary>Gives null unless the type is an array or one of the standard collections.</summary>
    public static Collection? Of(ITypeSymbol type)
    {
        if (type is IArrayTypeSymbol { IsSZArray: true } array)
            return new(type, CollectionKind.List, array.ElementType);
        if (type is not INamedTypeSymbol { IsGenericType: true, ContainingType: null } named)
            return null;
        if (!Kinds.TryGetValue(named.Name, out var kind) || !named.IsIn("System.Collections"))
            return null;

        var sequence = kind == CollectionKind.Map ? named.Implemented("IEnumerable")! : named;
        return new(type, kind, sequence.TypeArguments[0]);
    }

    /// <summary>Any list or dictionary that can be changed in place, the caller's own types included.</summary>
    public static Collection? Mutable(ITypeSymbol type)
    {
        if (type is IArrayTypeSymbol)
            return Of(type);

        if (IsReadOnly(type))
            return null;

        if (type.Implemented("IDictionary") is { } map)
            return new(type, CollectionKind.Map, map.Implemented("IEnumerable")!.TypeArguments[0]);
        return type.Implemented("IList") is { } list ? new(type, CollectionKind.List, list.TypeArguments[0]) : null;
    }

    // These implement the mutable interfaces only to throw from them.
    private static bool IsReadOnly(ITypeSymbol type) =>
        type.IsValueType
        || type.IsIn("System.Collections.Immutable")
        || type.IsIn("System.Collections.Frozen")
        || type.AndBases().Any(IsReadOnlyWrapper);

    private static bool IsReadOnlyWrapper(ITypeSymbol type) =>
        type.IsIn("System.Collections") && type.Name.StartsWith("ReadOnly", StringComparison.Ordinal);
}
