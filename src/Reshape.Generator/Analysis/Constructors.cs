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
            .Where(constructor =>
                !HasRequired(type)
                || constructor
                    .GetAttributes()
                    .Any(attribute => attribute.AttributeClass?.Name == "SetsRequiredMembersAttribute")
            )
            .OrderBy(constructor => constructor.Parameters.Length)
            .FirstOrDefault();

    /// <summary>
    /// The members that a constructor stores its parameters in, in order, if it stores each unchanged and they are all
    /// of the type's state.
    /// </summary>
    public static IReadOnlyList<ISymbol>? ForCopy(ITypeSymbol type, Compilation compilation)
    {
        if (
            type is not INamedTypeSymbol named
            || !TypeState.IsOurs(type, compilation)
            || type.AndBases().Count() != 1
            || HasRequired(named)
        )
            return null;

        var state = TypeState.Slots(type, compilation).Select(slot => slot.Member).ToList();
        if (
            !state.All(member =>
                compilation.CanReach(member)
                && (member is not IPropertySymbol property || TypeState.IsAutomatic(property))
            )
        )
            return null;
        return Usable(named, compilation)
            .Select(constructor =>
                constructor
                    .Parameters.Select(parameter =>
                        state.Find(member => Stores(constructor, parameter, member, compilation))
                    )
                    .ToList()
            )
            .FirstOrDefault(members => members.Count == state.Count && state.All(members.Contains))!;
    }

    private static IEnumerable<IMethodSymbol> Usable(INamedTypeSymbol type, Compilation compilation) =>
        type.InstanceConstructors.Where(constructor =>
            !type.IsAbstract
            && compilation.CanReach(constructor)
            && constructor.Parameters.All(parameter => parameter.RefKind == RefKind.None)
            && !constructor.GetAttributes().Any(attribute => attribute.AttributeClass?.Name == "ObsoleteAttribute")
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
        if (declaration is TypeDeclarationSyntax)
        {
            return member.DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax() switch
            {
                ParameterSyntax positional => positional.Identifier.ValueText == parameter.Name,
                PropertyDeclarationSyntax property => IsPlain(property.Initializer?.Value, parameter),
                VariableDeclaratorSyntax field => IsPlain(field.Initializer?.Value, parameter),
                _ => false,
            };
        }

        var assignments = declaration?.DescendantNodes().OfType<AssignmentExpressionSyntax>().SelectMany(Pairs).ToList()
            ?? [];
        var toMember = assignments.FindAll(pair =>
            pair.Target == $"this.{member.Name}" || (pair.Target == member.Name && member.Name != parameter.Name)
        );
        return toMember.Count == 1
            && IsPlain(toMember[0].Value, parameter)
            && !assignments.Exists(pair => pair.Target == parameter.Name)
            && !declaration!
                .DescendantNodes()
                .Any(node =>
                    node.Kind()
                        is SyntaxKind.PreIncrementExpression
                            or SyntaxKind.PostIncrementExpression
                            or SyntaxKind.PreDecrementExpression
                            or SyntaxKind.PostDecrementExpression
                );
    }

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
        return assignment.Left is TupleExpressionSyntax targets
            ? targets.Arguments.Select(
                (target, i) =>
                    (
                        target.ToString(),
                        always
                            ? (assignment.Right as TupleExpressionSyntax)?.Arguments.ElementAtOrDefault(i)?.Expression
                            : null
                    )
            )
            : [(assignment.Left.ToString(), always ? assignment.Right : null)];
    }

    private static bool IsPlain(ExpressionSyntax? value, IParameterSymbol parameter) =>
        value switch
        {
            BinaryExpressionSyntax { Right: ThrowExpressionSyntax } guarded => IsPlain(guarded.Left, parameter),
            _ => value is IdentifierNameSyntax name && name.Identifier.ValueText == parameter.Name,
        };
}
