using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Reshape.Generator;

/// <summary>Questions about symbols that Roslyn has no single call for.</summary>
internal static class Symbols
{
    public static bool Is(this ISymbol? symbol, ISymbol? other) => SymbolEqualityComparer.Default.Equals(symbol, other);

    /// <summary>Whether two types are one at run time, whatever their tuple names and nullability.</summary>
    public static bool IsSame(this Compilation compilation, ITypeSymbol type, ITypeSymbol other) =>
        compilation.ClassifyConversion(type, other).IsIdentity;

    /// <summary>Whether a symbol is in a namespace or one inside it.</summary>
    public static bool IsIn(this ISymbol symbol, string name) =>
        (symbol.ContainingNamespace?.ToDisplayString() + ".").StartsWith(name + ".", StringComparison.Ordinal);

    public static bool HasAttribute(this ISymbol symbol, string name) =>
        symbol.GetAttributes().Any(attribute => attribute.AttributeClass?.Name == name);

    /// <summary>A type and then its base types, without <c>object</c> and <c>ValueType</c>.</summary>
    public static IEnumerable<ITypeSymbol> AndBases(this ITypeSymbol type)
    {
        for (
            var self = type;
            self is { SpecialType: not (SpecialType.System_Object or SpecialType.System_ValueType) };
            self = self.BaseType
        )
            yield return self;
    }

    /// <summary>The interface of this name from <c>System.Collections.Generic</c> that a type is or has.</summary>
    public static INamedTypeSymbol? Implemented(this ITypeSymbol type, string name) =>
        type
            .AllInterfaces.Prepend(type)
            .OfType<INamedTypeSymbol>()
            .FirstOrDefault(face => face.Name == name && face.IsIn("System.Collections.Generic"));

    /// <summary>Gives <c>int</c> for <c>int?</c>, and null for anything but a nullable struct.</summary>
    public static ITypeSymbol? Underlying(this ITypeSymbol type) =>
        type is INamedTypeSymbol { OriginalDefinition.SpecialType: SpecialType.System_Nullable_T } nullable
            ? nullable.TypeArguments[0]
            : null;

    /// <summary>Whether null is a legal value. Code without annotations allows it everywhere.</summary>
    public static bool AllowsNull(this ITypeSymbol type) =>
        type.Underlying() is not null
        || (type.IsReferenceType && type.NullableAnnotation != NullableAnnotation.NotAnnotated);

    /// <summary>The type of a field or property.</summary>
    public static ITypeSymbol ValueType(this ISymbol member) =>
        member is IFieldSymbol field ? field.Type : ((IPropertySymbol)member).Type;

    /// <summary>The setter of a property, which an override may have left to its base.</summary>
    public static IMethodSymbol? Setter(this IPropertySymbol property) =>
        property.SetMethod ?? property.OverriddenProperty?.Setter();

    /// <summary>The type arguments of a type and of the types around it, outermost first.</summary>
    public static IEnumerable<ITypeSymbol> AllTypeArguments(this INamedTypeSymbol? type) =>
        type is null ? [] : type.ContainingType.AllTypeArguments().Concat(type.TypeArguments);

    /// <summary>Whether code in another file and type of this project may use a symbol.</summary>
    public static bool CanReach(this Compilation compilation, ISymbol symbol)
    {
        for (var outer = symbol; outer is not null; outer = outer.ContainingType)
        {
            if (
                outer is INamedTypeSymbol { IsFileLocal: true } or INamedTypeSymbol { IsAnonymousType: true }
                || outer is INamedTypeSymbol { Name: "<Program>$" }
            )
                return false;
        }

        return compilation.IsSymbolAccessibleWithin(symbol, compilation.Assembly);
    }

    /// <summary>The name for a message.</summary>
    public static string Shown(this ISymbol symbol)
    {
        if (symbol is ITypeSymbol type)
            return type.WithNullableAnnotation(NullableAnnotation.None)
                .ToDisplayString(SymbolDisplayFormat.MinimallyQualifiedFormat);
        return symbol.ContainingType is { } owner ? $"{owner.Shown()}.{symbol.Name}" : symbol.Name;
    }
}
