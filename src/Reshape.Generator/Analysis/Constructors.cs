using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Reshape.Generator;

/// <summary>Chooses constructors: to make a missing parent, and to copy a class whose members are read-only.</summary>
internal static class Constructors
{
    /// <summary>
    /// A constructor that can be called without inventing a value. A record's nullable parameters can take null.
    /// </summary>
    public static IMethodSymbol? ForEmpty(INamedTypeSymbol type, Compilation compilation) =>
        Usable(type, compilation)
            .Where(constructor =>
                constructor.Parameters.All(parameter =>
                    parameter.IsOptional || parameter.IsParams || (type.IsRecord && TakesNull(parameter, constructor))
                )
            )
            .Where(constructor => !HasRequired(type) || constructor.HasAttribute("SetsRequiredMembersAttribute"))
            .OrderBy(constructor => constructor.Parameters.Length)
            .FirstOrDefault();

    /// <summary>
    /// Finds a constructor that can rebuild a value: it stores each parameter unchanged in a member, and those members
    /// are all of the type's state. Gives the members in the order of the parameters, or null.
    /// </summary>
    public static IReadOnlyList<ISymbol>? ForCopy(ITypeSymbol type, Compilation compilation)
    {
        if (type is not INamedTypeSymbol named || !TypeState.IsOurs(type, compilation))
            return null;
        bool standsAlone = type.AndBases().Count() == 1;
        if (!standsAlone || HasRequired(named))
            return null;

        var state = TypeState.Slots(type, compilation).Select(slot => slot.Member).ToList();
        if (!state.All(member => CanReadAsStored(member, compilation)))
            return null;

        foreach (var constructor in Usable(named, compilation))
        {
            var members = constructor
                .Parameters.Select(parameter =>
                    state.Find(member => Stores(constructor, parameter, member, compilation))
                )
                .ToList();
            if (members.Count == state.Count && state.All(members.Contains))
                return members;
        }

        return null;
    }

    private static bool CanReadAsStored(ISymbol member, Compilation compilation) =>
        compilation.CanReach(member) && (member is not IPropertySymbol property || TypeState.IsAutomatic(property));

    private static IEnumerable<IMethodSymbol> Usable(INamedTypeSymbol type, Compilation compilation) =>
        type.InstanceConstructors.Where(constructor =>
            !type.IsAbstract
            && compilation.CanReach(constructor)
            && constructor.Parameters.All(parameter => parameter.RefKind == RefKind.None)
            && !constructor.HasAttribute("ObsoleteAttribute")
        );

    // A lone parameter of the record's own type makes a copy constructor.
    private static bool TakesNull(IParameterSymbol parameter, IMethodSymbol constructor) =>
        parameter.NullableAnnotation == NullableAnnotation.Annotated
        && parameter.Type.AllowsNull()
        && !(constructor.Parameters.Length == 1 && parameter.Type.Is(constructor.ContainingType));

    private static bool HasRequired(INamedTypeSymbol type) =>
        type.AndBases()
            .SelectMany(owner => owner.GetMembers())
            .Any(member => member is IPropertySymbol { IsRequired: true } or IFieldSymbol { IsRequired: true });

    /// <summary>Whether a constructor always puts a parameter, unchanged, into a member.</summary>
    private static bool Stores(
        IMethodSymbol constructor,
        IParameterSymbol parameter,
        ISymbol member,
        Compilation compilation
    )
    {
        if (!compilation.IsSame(parameter.Type, member.ValueType()))
            return false;
        var declaration = constructor.DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax();
        if (declaration is null || IsChanged(parameter, declaration, compilation))
            return false;

        if (declaration is TypeDeclarationSyntax)
        {
            // A primary constructor has no body: the declaration of the member says what it stores.
            return member.DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax() switch
            {
                ParameterSyntax positional => positional.Identifier.ValueText == parameter.Name,
                PropertyDeclarationSyntax property => IsParameter(property.Initializer?.Value, parameter),
                VariableDeclaratorSyntax field => IsParameter(field.Initializer?.Value, parameter),
                _ => false,
            };
        }

        var assignments = declaration.DescendantNodes().OfType<AssignmentExpressionSyntax>().SelectMany(Pairs).ToList();
        var toMember = assignments.FindAll(pair =>
            pair.Target == $"this.{member.Name}" || (pair.Target == member.Name && member.Name != parameter.Name)
        );
        if (toMember.Count != 1 || !IsParameter(toMember[0].Value, parameter))
            return false;

        return !declaration.DescendantNodes().Any(node => IsIncrementOrDecrement(node) || TakesReference(node, member));
    }

    /// <summary>Whether a constructor may change a parameter: by assignment, by reference, or in part.</summary>
    private static bool IsChanged(IParameterSymbol parameter, SyntaxNode declaration, Compilation compilation)
    {
        var code = declaration is ConstructorDeclarationSyntax constructor
            ? new SyntaxNode?[] { constructor.Initializer, constructor.Body, constructor.ExpressionBody?.Expression }
            : parameter.ContainingType.DeclaringSyntaxReferences.SelectMany(part => Initializers(part.GetSyntax()));
        return code.OfType<SyntaxNode>()
            .Select(node => compilation.GetSemanticModel(node.SyntaxTree).AnalyzeDataFlow(node))
            .Any(flow => flow.Succeeded && flow.WrittenInside.Any(written => written.Is(parameter)));
    }

    private static IEnumerable<SyntaxNode?> Initializers(SyntaxNode type) =>
        type.DescendantNodes(node =>
                node == type || node is not (BaseTypeDeclarationSyntax or BaseMethodDeclarationSyntax)
            )
            .OfType<EqualsValueClauseSyntax>()
            .Select(initializer => initializer.Value);

    private static bool TakesReference(SyntaxNode node, ISymbol member)
    {
        var target = node switch
        {
            ArgumentSyntax argument
                when argument.RefKindKeyword.Kind() is SyntaxKind.RefKeyword or SyntaxKind.OutKeyword =>
                argument.Expression,
            RefExpressionSyntax reference => reference.Expression,
            _ => null,
        };
        return target is not null && target.DescendantTokens().Any(token => token.ValueText == member.Name);
    }

    private static bool IsIncrementOrDecrement(SyntaxNode node) =>
        node.Kind()
            is SyntaxKind.PreIncrementExpression
                or SyntaxKind.PostIncrementExpression
                or SyntaxKind.PreDecrementExpression
                or SyntaxKind.PostDecrementExpression;

    /// <summary>
    /// What an assignment stores where. The value is null unless the assignment is simple and always runs.
    /// </summary>
    private static IEnumerable<(string Target, ExpressionSyntax? Value)> Pairs(AssignmentExpressionSyntax assignment)
    {
        bool always =
            assignment.IsKind(SyntaxKind.SimpleAssignmentExpression)
            && assignment.Parent
                is ArrowExpressionClauseSyntax
                    or ExpressionStatementSyntax { Parent.Parent: ConstructorDeclarationSyntax };
        var value = always ? assignment.Right : null;
        if (assignment.Left is not TupleExpressionSyntax targets)
            return [(assignment.Left.ToString(), value)];

        var values = value as TupleExpressionSyntax;
        return targets.Arguments.Select(
            (target, i) => (target.ToString(), values?.Arguments.ElementAtOrDefault(i)?.Expression)
        );
    }

    /// <summary>Whether a value is just the parameter: <c>name</c>, or <c>name ?? throw …</c>.</summary>
    private static bool IsParameter(ExpressionSyntax? value, IParameterSymbol parameter) =>
        value switch
        {
            BinaryExpressionSyntax { Right: ThrowExpressionSyntax } guarded => IsParameter(guarded.Left, parameter),
            _ => value is IdentifierNameSyntax name && name.Identifier.ValueText == parameter.Name,
        };
}
