using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Reshape.Generator;

/// <summary>A field of an object, and the member that stands for it: the field itself, or its property.</summary>
internal sealed record Slot(ISymbol Member, string FieldName);

/// <summary>Finds out where a type keeps its state.</summary>
internal static class TypeState
{
    /// <summary>
    /// Says why a copy of all of a type's fields would not be a faithful, separate value; null if it would be.
    /// </summary>
    public static string? Hazard(ITypeSymbol type, Compilation compilation)
    {
        if (type.AllInterfaces.Any(face => face.ToDisplayString() is "System.IDisposable" or "System.IAsyncDisposable"))
            return "it is disposable";
        foreach (var owner in type.AndBases())
        {
            var members = owner.GetMembers().Where(member => !member.IsStatic).ToList();
            if (members.Any(member => member is IEventSymbol))
                return "it has an event";
            if (members.Any(member => member is IMethodSymbol { MethodKind: MethodKind.Destructor }))
                return "it has a finalizer";
            if (IsOurs(owner, compilation) ? CapturesParameter(owner) : IsOpaque(owner, members))
                return $"{owner.Shown()} keeps state that cannot be seen from here";
        }

        return null;
    }

    /// <summary>Every field of a type that has no <see cref="Hazard"/>.</summary>
    public static IEnumerable<Slot> Slots(ITypeSymbol type, Compilation compilation)
    {
        if (type is INamedTypeSymbol { IsTupleType: true } tuple)
            return tuple.TupleElements.Select(element => new Slot(element, element.Name));

        return type.AndBases()
            .SelectMany(owner => owner.GetMembers())
            .Where(member => !member.IsStatic)
            .Select(member =>
                member switch
                {
                    IFieldSymbol field when IsOurs(field, compilation) || field.CanBeReferencedByName => new Slot(
                        field.AssociatedSymbol ?? field,
                        field.Name
                    ),
                    IPropertySymbol property when !IsOurs(property, compilation) && IsAutomatic(property) => new Slot(
                        property,
                        $"<{property.Name}>k__BackingField"
                    ),
                    _ => null,
                }
            )
            .OfType<Slot>();
    }

    /// <summary>Whether a property only reads and writes a field of its own.</summary>
    public static bool IsAutomatic(IPropertySymbol property)
    {
        if (
            property.IsAbstract
            || property.IsIndexer
            || property.GetMethod is null
            || property.Name == "EqualityContract"
        )
            return false;
        if (property.DeclaringSyntaxReferences.IsEmpty)
            return new[] { property.GetMethod, property.SetMethod }.All(accessor =>
                accessor?.GetAttributes().Any(IsCompilerGenerated) != false
            );

        return !property.IsPartialDefinition
            && property.DeclaringSyntaxReferences[0].GetSyntax() switch
            {
                PropertyDeclarationSyntax { AccessorList: { } list } => list.Accessors.All(accessor =>
                    accessor.Body is null && accessor.ExpressionBody is null
                ),
                var other => other is ParameterSyntax,
            };
    }

    public static bool IsOurs(ISymbol symbol, Compilation compilation) =>
        symbol.ContainingAssembly.Is(compilation.Assembly);

    private static bool IsCompilerGenerated(AttributeData attribute) =>
        attribute.AttributeClass?.Name == "CompilerGeneratedAttribute";

    // The private fields of another assembly's type are out of sight. It is trusted only if it is C#, and its public
    // face is plain data.
    private static bool IsOpaque(ITypeSymbol type, List<ISymbol> members)
    {
        if (type.IsTupleType)
            return false;
        if (
            type.IsIn("System")
            || type.ContainingModule.ReferencedAssemblies.Any(assembly =>
                assembly.Name == "FSharp.Core"
                || assembly.Name.StartsWith("Microsoft.VisualBasic", StringComparison.Ordinal)
            )
        )
            return true;

        var properties = members
            .OfType<IPropertySymbol>()
            .Where(property => property.Name != "EqualityContract")
            .ToList();
        var stored = new HashSet<string>(
            type.AndBases()
                .SelectMany(owner => owner.GetMembers())
                .Where(member =>
                    member is IFieldSymbol || (member is IPropertySymbol property && IsAutomatic(property))
                )
                .Select(member => member.Name),
            StringComparer.OrdinalIgnoreCase
        );
        var methods = members
            .OfType<IMethodSymbol>()
            .Where(method => !method.GetAttributes().Any(IsCompilerGenerated))
            .ToList();
        if (
            methods.Exists(method =>
                method.MethodKind == MethodKind.Constructor
                && method.Parameters.Any(parameter => !stored.Contains(parameter.Name) && !parameter.Type.Is(type))
            )
        )
            return true;

        // A record may compute things from its members. In a class, the same members may just as well hide a field.
        methods.RemoveAll(method =>
            method.MethodKind != MethodKind.Ordinary || method.IsOverride || method.Name is "Equals" or "Deconstruct"
        );
        return
            type.IsRecord
            || members.Exists(member => member.Name == "Equals" && member.GetAttributes().Any(IsCompilerGenerated))
            ? properties.Exists(property => property.SetMethod is not null && !IsAutomatic(property))
                || methods.Exists(method => method.ReturnsVoid)
            : type.TypeKind != TypeKind.Interface
                && (methods.Count > 0 || !properties.All(IsAutomatic) || (!type.IsAbstract && stored.Count == 0));
    }

    // A primary constructor's parameter that a member uses is kept in a field that has no symbol.
    private static bool CapturesParameter(ITypeSymbol type)
    {
        var parts = type
            .DeclaringSyntaxReferences.Select(reference => reference.GetSyntax())
            .OfType<TypeDeclarationSyntax>()
            .ToList();
        var names = new HashSet<string>(
            parts
                .SelectMany(part => part.ParameterList?.Parameters ?? default)
                .Select(parameter => parameter.Identifier.ValueText)
        );
        return !type.IsRecord
            && parts
                .SelectMany(part => part.Members)
                .SelectMany(member =>
                    member.DescendantNodes(node =>
                        node
                            is not (
                                BaseTypeDeclarationSyntax
                                or BaseFieldDeclarationSyntax
                                or EqualsValueClauseSyntax { Parent: PropertyDeclarationSyntax }
                            )
                    )
                )
                .Any(node =>
                    node is IdentifierNameSyntax name && names.Contains(name.Identifier.ValueText) && !IsShadowed(name)
                );
    }

    private static bool IsShadowed(IdentifierNameSyntax name) =>
        name.FirstAncestorOrSelf<BaseMethodDeclarationSyntax>()
            ?.ParameterList.Parameters.Any(parameter => parameter.Identifier.ValueText == name.Identifier.ValueText)
        == true;
}
