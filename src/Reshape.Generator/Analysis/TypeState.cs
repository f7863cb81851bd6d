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
            bool hidesState = IsOurs(owner, compilation) ? CapturesParameter(owner) : IsOpaque(owner, members);
            if (hidesState)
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
            .Select(member => SlotOf(member, compilation))
            .OfType<Slot>();
    }

    /// <summary>Whether a record or struct has a part in another assembly, whose private fields are not seen.</summary>
    public static bool MayHideFields(ITypeSymbol type, Compilation compilation) =>
        (type.IsRecord || type.IsValueType)
        && !type.IsTupleType
        && type.AndBases().Any(owner => !IsOurs(owner, compilation));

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
        // With no source to read, the only sign is that the compiler wrote the accessors.
        if (property.DeclaringSyntaxReferences.IsEmpty)
            return IsCompilerGenerated(property.GetMethod)
                && (property.SetMethod is null || IsCompilerGenerated(property.SetMethod));
        if (property.IsPartialDefinition)
            return false;

        var declaration = property.DeclaringSyntaxReferences[0].GetSyntax();
        if (declaration is PropertyDeclarationSyntax { AccessorList: { } list })
            return list.Accessors.All(accessor => accessor.Body is null && accessor.ExpressionBody is null);

        // A positional property of a record.
        return declaration is ParameterSyntax;
    }

    /// <summary>
    /// Whether a symbol is declared in the project being compiled, where private members can be seen.
    /// </summary>
    public static bool IsOurs(ISymbol symbol, Compilation compilation) =>
        symbol.ContainingAssembly.Is(compilation.Assembly);

    private static Slot? SlotOf(ISymbol member, Compilation compilation)
    {
        if (member is IFieldSymbol field && (IsOurs(field, compilation) || field.CanBeReferencedByName))
            return new Slot(field.AssociatedSymbol ?? field, field.Name);

        // A backing field in another assembly has no symbol here, but the compiler always names it in this way.
        if (member is IPropertySymbol property && !IsOurs(property, compilation) && IsAutomatic(property))
            return new Slot(property, $"<{property.Name}>k__BackingField");
        return null;
    }

    private static bool IsCompilerGenerated(ISymbol symbol) => symbol.HasAttribute("CompilerGeneratedAttribute");

    // The private fields of another assembly's type are out of sight. It is trusted only if it is C#, and its public
    // face is plain data.
    private static bool IsOpaque(ITypeSymbol type, List<ISymbol> members)
    {
        if (type.IsTupleType)
            return false;
        if (type.IsIn("System") || type.ContainingModule.ReferencedAssemblies.Any(IsRuntimeOfOtherLanguage))
            return true;

        // A constructor's parameter that no visible member is named after may be kept in a private field.
        var stored = NamesOfStoredMembers(type);
        var methods = members.OfType<IMethodSymbol>().Where(method => !IsCompilerGenerated(method)).ToList();
        var parameters = methods
            .Where(method => method.MethodKind == MethodKind.Constructor)
            .SelectMany(method => method.Parameters);
        if (parameters.Any(parameter => !stored.Contains(parameter.Name) && !parameter.Type.Is(type)))
            return true;

        var properties = members
            .OfType<IPropertySymbol>()
            .Where(property => property.Name != "EqualityContract")
            .ToList();
        var ownMethods = methods.FindAll(IsOwnBehaviour);

        // A record may compute things from its members, so only a member that seems to write counts against it.
        bool isRecord =
            type.IsRecord || members.Exists(member => member.Name == "Equals" && IsCompilerGenerated(member));
        if (isRecord)
        {
            bool hasCustomSetter = properties.Exists(property =>
                property.SetMethod is not null && !IsAutomatic(property)
            );
            return hasCustomSetter || ownMethods.Exists(method => method.ReturnsVoid);
        }

        if (type.TypeKind == TypeKind.Interface)
            return false;

        // In a class, any method or computed property may hide a field.
        bool showsNoState = !type.IsAbstract && stored.Count == 0;
        return ownMethods.Count > 0 || !properties.All(IsAutomatic) || showsNoState;
    }

    private static bool IsRuntimeOfOtherLanguage(AssemblyIdentity assembly) =>
        assembly.Name == "FSharp.Core" || assembly.Name.StartsWith("Microsoft.VisualBasic", StringComparison.Ordinal);

    /// <summary>
    /// False for accessors, operators and the methods that plain data has too, such as <c>ToString</c>.
    /// </summary>
    private static bool IsOwnBehaviour(IMethodSymbol method) =>
        method is { MethodKind: MethodKind.Ordinary, IsOverride: false, Name: not ("Equals" or "Deconstruct") };

    private static HashSet<string> NamesOfStoredMembers(ITypeSymbol type)
    {
        var stored = type.AndBases()
            .SelectMany(owner => owner.GetMembers())
            .Where(member => member is IFieldSymbol || (member is IPropertySymbol property && IsAutomatic(property)));
        return new(stored.Select(member => member.Name), StringComparer.OrdinalIgnoreCase);
    }

    // A primary constructor's parameter that a member uses is kept in a field that has no symbol.
    private static bool CapturesParameter(ITypeSymbol type)
    {
        if (type.IsRecord)
            return false;

        var parts = type
            .DeclaringSyntaxReferences.Select(reference => reference.GetSyntax())
            .OfType<TypeDeclarationSyntax>()
            .ToList();
        var parameters = parts.SelectMany(part => part.ParameterList?.Parameters ?? default);
        var names = new HashSet<string>(parameters.Select(parameter => parameter.Identifier.ValueText));
        return parts
            .SelectMany(part => part.Members)
            .SelectMany(member => member.DescendantNodes(MayCapture))
            .OfType<IdentifierNameSyntax>()
            .Any(name => names.Contains(name.Identifier.ValueText) && !IsShadowed(name));
    }

    // An initializer reads the parameter only during construction, and a nested type cannot see it.
    private static bool MayCapture(SyntaxNode node) =>
        node
            is not (
                BaseTypeDeclarationSyntax
                or BaseFieldDeclarationSyntax
                or EqualsValueClauseSyntax { Parent: PropertyDeclarationSyntax }
            );

    private static bool IsShadowed(IdentifierNameSyntax name) =>
        name.FirstAncestorOrSelf<BaseMethodDeclarationSyntax>()
            ?.ParameterList.Parameters.Any(parameter => parameter.Identifier.ValueText == name.Identifier.ValueText)
        == true;
}
