using Microsoft.CodeAnalysis;

namespace Reshape.Generator;

/// <summary>Names types in one interceptor, and refuses those that it could not name.</summary>
internal sealed class Names
{
    public const string Support = "global::Reshape.Typed.CompilerServices";
    public const string Fault = Support + ".Fault";
    public const string Generic = "global::System.Collections.Generic";

    private readonly List<ITypeParameterSymbol> _known = [];

    /// <summary>
    /// An interceptor is generic in just the way that the method is, so it knows a caller's type parameter only where
    /// that is a whole type argument.
    /// </summary>
    public Names(Call call)
    {
        Compilation = call.Model.Compilation;
        var slots = call
            .Method.ContainingType.AllTypeArguments()
            .Concat(call.Method.TypeArguments)
            .Select(
                (type, i) =>
                {
                    if (
                        type is not ITypeParameterSymbol parameter
                        || _known.Exists(other => other.Name == parameter.Name)
                    )
                        return $"__T{i}";
                    _known.Add(parameter);
                    return Literals.Name(parameter.Name);
                }
            )
            .ToList();
        TypeParameters = _known.Count == 0 ? "" : $"<{string.Join(", ", slots)}>";
    }

    public Compilation Compilation { get; }

    public string TypeParameters { get; }

    public string Constraints => ConstraintsOf(_known, Of);

    public static RefusalException Unreachable(ISymbol symbol, SyntaxNode? node = null) =>
        symbol switch
        {
            ITypeSymbol { IsAnonymousType: true } => new(
                Rules.NotReachable,
                "Generated code cannot name an anonymous type",
                "Use a record or a tuple",
                node
            ),
            IMethodSymbol { MethodKind: MethodKind.LocalFunction } => new(
                Rules.NotReachable,
                $"Generated code cannot call the local function {symbol.Name}",
                "Pass it in as the argument, typed as a Func, or make it an internal static method",
                node
            ),
            ITypeParameterSymbol => new(
                Rules.NotReachable,
                $"Generated code cannot name the type parameter {symbol.Name}, because it is not the type of the source, the argument or the value",
                "Make the call where the type is known, or use Lens.From",
                node
            ),
            _ => new(
                Rules.NotReachable,
                $"Generated code cannot reach {symbol.Shown()}, which is private, protected or file-local",
                "Make it internal, or use Lens.From",
                node
            ),
        };

    public static string Unchecked(ITypeSymbol type) => type.ToDisplayString(SymbolDisplayFormat.FullyQualifiedFormat);

    public static string ConstraintsOf(IEnumerable<ITypeParameterSymbol> parameters, Func<ITypeSymbol, string> name) =>
        string.Concat(
            parameters.Select(parameter =>
            {
                string?[] parts =
                [
                    parameter.HasReferenceTypeConstraint ? "class"
                    : parameter.HasUnmanagedTypeConstraint ? "unmanaged"
                    : parameter.HasValueTypeConstraint ? "struct"
                    : null,
                    .. parameter.ConstraintTypes.Select(name),
                    parameter.HasConstructorConstraint ? "new()" : null,
                ];
                return parts.Any(part => part is not null)
                    ? $" where {Literals.Name(parameter.Name)} : {string.Join(", ", parts.OfType<string>())}"
                    : "";
            })
        );

    public string Of(ITypeSymbol type)
    {
        Check(type);
        return type.TypeKind == TypeKind.Dynamic ? "object" : Unchecked(type);
    }

    public string Draft(Collection collection) =>
        collection.Kind == CollectionKind.Map
            ? $"{Support}.MapDraft<{Arguments(collection)}>"
            : $"{Support}.ListDraft<{Arguments(collection)}>";

    /// <summary>The type arguments that the library's methods take for a collection.</summary>
    public string Arguments(Collection collection) =>
        collection.Kind == CollectionKind.Map
            ? $"{Of(collection.Type)}, {Of(collection.Key!)}, {Of(collection.Value!)}"
            : $"{Of(collection.Type)}, {Of(collection.Item)}";

    public void Check(ITypeSymbol type, SyntaxNode? node = null)
    {
        if (FirstUnreachable(type) is { } part)
            throw part.TypeKind == TypeKind.Error ? new UnboundException() : Unreachable(part, node);
    }

    public ITypeSymbol? FirstUnreachable(ITypeSymbol type) =>
        type switch
        {
            IErrorTypeSymbol => type,
            IArrayTypeSymbol array => FirstUnreachable(array.ElementType),
            ITypeParameterSymbol parameter => _known.Exists(other => other.Is(parameter)) ? null : type,
            INamedTypeSymbol { IsUnboundGenericType: true } => Compilation.CanReach(type.OriginalDefinition)
                ? null
                : type,
            INamedTypeSymbol named => named
                .AllTypeArguments()
                .Select(FirstUnreachable)
                .FirstOrDefault(part => part is not null)
                ?? (Compilation.CanReach(type) ? null : type),
            _ => null,
        };
}
