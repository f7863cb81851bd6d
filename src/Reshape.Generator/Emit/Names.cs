using Microsoft.CodeAnalysis;

namespace Reshape.Generator;

/// <summary>Names types in one interceptor, and refuses those that it could not name.</summary>
internal sealed class Names
{
    public const string Support = "global::Reshape.Typed.CompilerServices";
    public const string Fault = Support + ".Fault";
    public const string Sameness = Support + ".Sameness";
    public const string Generic = "global::System.Collections.Generic";

    // The caller's type parameters that the interceptor declares too.
    private readonly List<ITypeParameterSymbol> _known = [];

    /// <summary>
    /// An interceptor must have as many type parameters as the method that it replaces. So it can name the caller's
    /// <c>T</c> in <c>With&lt;T, int&gt;</c>, but not in <c>With&lt;List&lt;T&gt;, int&gt;</c>.
    /// </summary>
    public Names(Call call)
    {
        Compilation = call.Model.Compilation;
        List<string> declared = [];
        foreach (var type in call.Method.ContainingType.AllTypeArguments().Concat(call.Method.TypeArguments))
        {
            if (type is ITypeParameterSymbol parameter && !_known.Exists(other => other.Name == parameter.Name))
            {
                _known.Add(parameter);
                declared.Add(Literals.Name(parameter.Name));
            }
            else
            {
                declared.Add($"__T{declared.Count}");
            }
        }

        TypeParameters = _known.Count == 0 ? "" : $"<{string.Join(", ", declared)}>";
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
                $"Generated code cannot name the type parameter {symbol.Name}, "
                    + "because it is not the type of the source, the argument or the value",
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

    /// <summary>The full name of a type, whether or not the interceptor can reach it.</summary>
    public static string Unchecked(ITypeSymbol type) => type.ToDisplayString(SymbolDisplayFormat.FullyQualifiedFormat);

    public static string ConstraintsOf(IEnumerable<ITypeParameterSymbol> parameters, Func<ITypeSymbol, string> name) =>
        string.Concat(parameters.Select(parameter => WhereClause(parameter, name)));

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
        if (FirstUnreachable(type) is not { } part)
            return;
        if (part.TypeKind == TypeKind.Error)
            throw new UnboundException();
        throw Unreachable(part, node);
    }

    /// <summary>The first part of a type that the interceptor cannot name, or null if it can name the whole.</summary>
    public ITypeSymbol? FirstUnreachable(ITypeSymbol type) =>
        type switch
        {
            IErrorTypeSymbol => type,
            IArrayTypeSymbol array => FirstUnreachable(array.ElementType),
            ITypeParameterSymbol parameter => _known.Exists(other => other.Is(parameter)) ? null : type,
            INamedTypeSymbol named => FirstUnreachableOfNamed(named),
            _ => null,
        };

    private static string WhereClause(ITypeParameterSymbol parameter, Func<ITypeSymbol, string> name)
    {
        List<string> parts = [];
        if (parameter.HasReferenceTypeConstraint)
            parts.Add("class");
        else if (parameter.HasUnmanagedTypeConstraint)
            parts.Add("unmanaged");
        else if (parameter.HasValueTypeConstraint)
            parts.Add("struct");

        parts.AddRange(parameter.ConstraintTypes.Select(name));
        if (parameter.HasConstructorConstraint)
            parts.Add("new()");
        return parts.Count == 0 ? "" : $" where {Literals.Name(parameter.Name)} : {string.Join(", ", parts)}";
    }

    private ITypeSymbol? FirstUnreachableOfNamed(INamedTypeSymbol type)
    {
        if (type.IsUnboundGenericType)
            return Compilation.CanReach(type.OriginalDefinition) ? null : type;

        foreach (var argument in type.AllTypeArguments())
        {
            if (FirstUnreachable(argument) is { } part)
                return part;
        }

        return Compilation.CanReach(type) ? null : type;
    }
}
