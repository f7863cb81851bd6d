using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Reshape.Generator;

/// <summary>
/// Finds the types that a value may have at run time, among those of the calling project and of the declared type's own
/// assembly.
/// </summary>
internal sealed class DerivedTypes(Compilation compilation)
{
    private readonly Dictionary<IAssemblySymbol, List<INamedTypeSymbol>> _concrete = new(
        SymbolEqualityComparer.Default
    );

    /// <summary>A generic type whose arguments do not follow from the declared type comes back open.</summary>
    public IEnumerable<INamedTypeSymbol> Of(ITypeSymbol declared)
    {
        if (declared.IsSealed || declared.IsValueType || declared is not INamedTypeSymbol named)
            yield break;

        foreach (
            var type in new[] { compilation.Assembly, named.ContainingAssembly }
                .Distinct<IAssemblySymbol>(SymbolEqualityComparer.Default)
                .SelectMany(Concrete)
        )
        {
            var ancestor = type.AndBases()
                .Skip(1)
                .Concat(type.AllInterfaces)
                .OfType<INamedTypeSymbol>()
                .FirstOrDefault(other => other.OriginalDefinition.Is(named.OriginalDefinition));
            if (ancestor is null)
                continue;
            var arguments = type
                .TypeParameters.Select(parameter =>
                    ancestor.TypeArguments.IndexOf(parameter, 0, SymbolEqualityComparer.Default)
                )
                .ToList();
            var closed =
                arguments.Count == 0 || arguments.Contains(-1)
                    ? type
                    : type.Construct([.. arguments.Select(index => named.TypeArguments[index])]);
            if (arguments.Contains(-1) || compilation.ClassifyConversion(closed, named).IsImplicit)
                yield return closed;
        }
    }

    private static IEnumerable<INamedTypeSymbol> Within(INamespaceOrTypeSymbol container) =>
        container
            .GetMembers()
            .OfType<INamespaceOrTypeSymbol>()
            .SelectMany(member => member is INamedTypeSymbol type ? Within(type).Prepend(type) : Within(member));

    private List<INamedTypeSymbol> Concrete(IAssemblySymbol assembly) =>
        _concrete.TryGetValue(assembly, out var types)
            ? types
            : _concrete[assembly] = [
                .. Within(assembly.GlobalNamespace)
                    .Where(type => !type.IsAbstract && !type.IsRefLikeType && type.CanBeReferencedByName),
            ];
}
