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

        var assemblies = new[] { compilation.Assembly, named.ContainingAssembly }.Distinct<IAssemblySymbol>(
            SymbolEqualityComparer.Default
        );
        foreach (var candidate in assemblies.SelectMany(Concrete))
        {
            if (AsDerived(candidate, named) is { } derived)
                yield return derived;
        }
    }

    private static IEnumerable<INamedTypeSymbol> Within(INamespaceOrTypeSymbol container) =>
        container
            .GetMembers()
            .OfType<INamespaceOrTypeSymbol>()
            .SelectMany(member => member is INamedTypeSymbol type ? Within(type).Prepend(type) : Within(member));

    /// <summary>
    /// Gives null unless the candidate derives from the declared type. For <c>Leaf&lt;T&gt; : Node&lt;T&gt;</c> and
    /// <c>Node&lt;int&gt;</c>, it gives <c>Leaf&lt;int&gt;</c>.
    /// </summary>
    private INamedTypeSymbol? AsDerived(INamedTypeSymbol candidate, INamedTypeSymbol declared)
    {
        var ancestor = candidate
            .AndBases()
            .Skip(1)
            .Concat(candidate.AllInterfaces)
            .OfType<INamedTypeSymbol>()
            .FirstOrDefault(other => other.OriginalDefinition.Is(declared.OriginalDefinition));
        if (ancestor is null)
            return null;

        // Where each of the candidate's type parameters stands among the ancestor's type arguments.
        var positions = candidate
            .TypeParameters.Select(parameter =>
                ancestor.TypeArguments.IndexOf(parameter, 0, SymbolEqualityComparer.Default)
            )
            .ToList();
        if (positions.Contains(-1))
            return candidate;

        var closed = candidate;
        if (positions.Count > 0)
            closed = candidate.Construct([.. positions.Select(index => declared.TypeArguments[index])]);
        return compilation.ClassifyConversion(closed, declared).IsImplicit ? closed : null;
    }

    private List<INamedTypeSymbol> Concrete(IAssemblySymbol assembly)
    {
        if (_concrete.TryGetValue(assembly, out var types))
            return types;

        types =
        [
            .. Within(assembly.GlobalNamespace)
                .Where(type => !type.IsAbstract && !type.IsRefLikeType && type.CanBeReferencedByName),
        ];
        _concrete[assembly] = types;
        return types;
    }
}
