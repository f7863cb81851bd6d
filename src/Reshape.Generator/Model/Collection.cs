using Microsoft.CodeAnalysis;

namespace Reshape.Generator;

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

    public static Collection? Of(ITypeSymbol type) =>
        type switch
        {
            IArrayTypeSymbol { IsSZArray: true } array => new(type, CollectionKind.List, array.ElementType),
            INamedTypeSymbol { IsGenericType: true, ContainingType: null } named
                when Kinds.TryGetValue(named.Name, out var kind) && named.IsIn("System.Collections") => new(
                type,
                kind,
                kind == CollectionKind.Map ? named.Implemented("IEnumerable")!.TypeArguments[0] : named.TypeArguments[0]
            ),
            _ => null,
        };

    /// <summary>Any list or dictionary that can be changed in place, the caller's own types included.</summary>
    public static Collection? Mutable(ITypeSymbol type)
    {
        if (type is IArrayTypeSymbol)
            return Of(type);

        // These implement the mutable interfaces only to throw from them.
        if (
            type.IsValueType
            || type.IsIn("System.Collections.Immutable")
            || type.IsIn("System.Collections.Frozen")
            || type.AndBases()
                .Any(self =>
                    self.IsIn("System.Collections") && self.Name.StartsWith("ReadOnly", StringComparison.Ordinal)
                )
        )
        {
            return null;
        }

        if (type.Implemented("IDictionary") is { } map)
            return new(type, CollectionKind.Map, map.Implemented("IEnumerable")!.TypeArguments[0]);
        return type.Implemented("IList") is { } list ? new(type, CollectionKind.List, list.TypeArguments[0]) : null;
    }
}
