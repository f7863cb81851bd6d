using System.Text;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace Reshape.Generator;

/// <summary>
/// Copies the caller's code out of its type and method: constants become literals, and the names that those scopes
/// supplied are written in full.
/// </summary>
internal static class Transplant
{
    public static string Copy(SyntaxNode code, Call call, Names names)
    {
        // Parentheses and ! have no operation of their own.
        var outermost = code.DescendantNodesAndSelf()
            .Select(node => call.Model.GetOperation(node))
            .FirstOrDefault(operation => operation is not null);
        foreach (var operation in outermost.DescendantsAndSelf())
            Check(operation, names);
        return Write(code, node => Replacement(node, code, call.Model, names));
    }

    /// <summary>The code without its comments and directives.</summary>
    public static string Tokens(SyntaxNode code) => Write(code, _ => null);

    public static string Constant(object? value, ITypeSymbol? type, Names names) =>
        type?.SpecialType switch
        {
            null => Literals.Of(value),
            SpecialType.System_String or SpecialType.System_Boolean or SpecialType.System_Char when value is not null =>
                Literals.Of(value),
            SpecialType.System_Int32 when value is >= 0 => Literals.Of(value),
            _ => $"(({names.Of(type!)})({Literals.Of(value)}))",
        };

    /// <summary>
    /// Writes code on one line. Where <paramref name="replace"/> gives text for a node, that takes its place.
    /// </summary>
    private static string Write(SyntaxNode code, Func<SyntaxNode, string?> replace)
    {
        var text = new StringBuilder();
        Append(code);
        return text.ToString().Trim();

        void Append(SyntaxNodeOrToken part)
        {
            string? own = part.IsToken ? part.AsToken().Text : replace(part.AsNode()!);
            if (own is null)
            {
                foreach (var child in part.ChildNodesAndTokens())
                    Append(child);
                return;
            }

            if (part.HasLeadingTrivia)
                text.Append(' ');
            text.Append(own);
            if (part.HasTrailingTrivia)
                text.Append(' ');
        }
    }

    private static bool TakesCallerInfo(IParameterSymbol parameter) =>
        parameter.HasAttribute("CallerMemberNameAttribute")
        || parameter.HasAttribute("CallerFilePathAttribute")
        || parameter.HasAttribute("CallerLineNumberAttribute");

    /// <summary>Refuses an operation that would mean something else, or not compile, in generated code.</summary>
    private static void Check(IOperation operation, Names names)
    {
        if (
            operation is IArgumentOperation { ArgumentKind: ArgumentKind.DefaultValue, Parameter: { } parameter }
            && TakesCallerInfo(parameter)
        )
        {
            throw new RefusalException(
                Rules.NotAPath,
                $"'{parameter.Name}' would be told of generated code as its caller",
                "Pass that argument yourself",
                operation.Parent!.Syntax
            );
        }

        // A constructor or getter is used without being named, so the check of names would miss it.
        ISymbol? used = operation switch
        {
            IObjectCreationOperation creation => creation.Constructor,
            IPropertyReferenceOperation { ConstantValue.HasValue: false, Parent: not INameOfOperation } property =>
                property.Property.GetMethod,
            _ => null,
        };
        if (used is { ContainingType.IsAnonymousType: false } && !names.Compilation.CanReach(used))
            throw Names.Unreachable((used as IMethodSymbol)?.AssociatedSymbol ?? used, operation.Syntax);
    }

    /// <summary>The text that takes the place of a node, or null if it is copied as it is.</summary>
    private static string? Replacement(
        SyntaxNode node,
        SyntaxNode code,
        SemanticModel model,
        Names names,
        bool enclosed = false
    )
    {
        if (
            node is IdentifierNameSyntax or MemberAccessExpressionSyntax or InvocationExpressionSyntax
            && StandsAlone(node)
            && model.GetConstantValue(node) is { HasValue: true } constant
        )
            return KeepingName(node, Constant(constant.Value, model.GetTypeInfo(node).Type, names));

        // Without parentheses, the colons of global:: would start the format of an interpolation.
        bool fillsHole = node.Parent is InterpolationSyntax hole && hole.Expression == node;
        if (fillsHole && !enclosed && node is not ParenthesizedExpressionSyntax)
            return $"({Write(node, inner => Replacement(inner, code, model, names, enclosed: inner == node))})";
        if (node is not SimpleNameSyntax name || name is IdentifierNameSyntax { IsVar: true })
            return null;

        return FullName(name, code, model, names);
    }

    /// <summary>
    /// Checks that generated code can use a name. A static member or nested type gets its owner: <c>Max</c> becomes
    /// <c>global::Limits.Max</c>. Any other name gives null.
    /// </summary>
    private static string? FullName(SimpleNameSyntax name, SyntaxNode code, SemanticModel model, Names names)
    {
        var symbol = model.GetSymbolInfo(name).Symbol;
        if (Verbs.Of(symbol) is not null)
            throw new RefusalException(
                Rules.NotADirectCall,
                $"{symbol!.Name} cannot be used inside an index, key or test",
                "Use plain C# here, or work the value out first and pass it in",
                name
            );
        if (symbol is not (ITypeSymbol or IMethodSymbol or IPropertySymbol or IFieldSymbol or IEventSymbol))
            return null;
        if (symbol.ContainingType?.IsAnonymousType == true || IsDeclaredIn(code, symbol))
            return null;

        bool isLocalFunction = symbol is IMethodSymbol { MethodKind: MethodKind.LocalFunction };
        if (symbol is ITypeSymbol type)
            names.Check(type, name);
        else if (isLocalFunction || !names.Compilation.CanReach(symbol.OriginalDefinition))
            throw Names.Unreachable(symbol, name);

        bool needsOwner = symbol is not ITypeParameterSymbol && (symbol.IsStatic || symbol is ITypeSymbol);
        if (!needsOwner || !StandsAlone(name) || symbol.ContainingType is not { } owner)
            return null;

        string arguments = name is GenericNameSyntax generic
            ? Write(generic.TypeArgumentList, inner => Replacement(inner, code, model, names))
            : "";
        return model.GetAliasInfo(name) is null ? $"{names.Of(owner)}.{name.Identifier.Text}{arguments}" : null;
    }

    private static bool IsDeclaredIn(SyntaxNode code, ISymbol symbol) =>
        symbol.Locations.Any(location =>
            location.SourceTree == code.SyntaxTree && code.Span.Contains(location.SourceSpan)
        );

    /// <summary>False for the name after a dot, and for the label of an argument or pattern.</summary>
    private static bool StandsAlone(SyntaxNode node) =>
        node.Parent switch
        {
            MemberAccessExpressionSyntax access => access.Name != node,
            QualifiedNameSyntax qualified => qualified.Right != node,
            MemberBindingExpressionSyntax or AliasQualifiedNameSyntax or NameColonSyntax or NameEqualsSyntax => false,
            _ => true,
        };

    /// <summary>
    /// A member of an anonymous type or tuple takes its name from its expression, and a literal has none.
    /// </summary>
    private static string KeepingName(SyntaxNode node, string literal) =>
        (node.Parent, node) switch
        {
            (_, InvocationExpressionSyntax) => literal,
            (AnonymousObjectMemberDeclaratorSyntax { NameEquals: null }, _) =>
                $"{node.GetLastToken().Text} = {literal}",
            (ArgumentSyntax { NameColon: null, Parent: TupleExpressionSyntax }, _) =>
                $"{node.GetLastToken().Text}: {literal}",
            _ => literal,
        };
}
