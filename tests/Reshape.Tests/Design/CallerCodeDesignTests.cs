using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace Reshape.Tests.Design;

/// <summary>No public member can store or call a callback without passing it through <c>CallerCode</c>.</summary>
public class CallerCodeDesignTests
{
    // These call back at once, on data that the caller already holds, and so never meet a stream's buffer or threads.
    private static readonly string[] CallAtOnce = ["ValueExtensions", "JsonNodeExtensions"];

    [Fact]
    public void Every_callback_goes_through_the_gate()
    {
        var uses = LibrarySource.Models.SelectMany(CallbackUsesIn).ToList();

        Assert.Contains(uses, use => use.Syntax.SyntaxTree.FilePath.EndsWith("Selector.cs", StringComparison.Ordinal));
        Assert.Empty(
            uses.Where(use => !IsHarmless(use)).Select(use => use.Syntax.GetLocation().GetLineSpan().ToString())
        );
    }

    private static IEnumerable<IOperation> CallbackUsesIn(SemanticModel model) =>
        from name in model.SyntaxTree.GetRoot().DescendantNodes().OfType<IdentifierNameSyntax>()
        let whole = name.Parent is MemberAccessExpressionSyntax access && access.Name == name
            ? access
            : (SyntaxNode)name
        let use = model.GetOperation(whole)
        where use is not null && IsCallback(use.Type) && ComesFromCaller(use)
        select use;

    private static bool IsCallback(ITypeSymbol type) =>
        type is { TypeKind: TypeKind.Delegate } or { Name: "IComparer" or "IEqualityComparer" };

    private static bool ComesFromCaller(IOperation use) =>
        use switch
        {
            IParameterReferenceOperation parameter => IsGated(parameter.Parameter.ContainingSymbol),

            // A run's warnings are sentences, which the run gives one at a time.
            IPropertyReferenceOperation { Property: var property } => IsGated(property)
                && property.ContainingType.Name != "RunOptions",
            _ => false,
        };

    private static bool IsGated(ISymbol member)
    {
        var type = member.ContainingType;
        var isPublic =
            member.DeclaredAccessibility == Accessibility.Public && type.DeclaredAccessibility == Accessibility.Public;
        return isPublic && type.ContainingNamespace.Name == "Reshape" && !CallAtOnce.Contains(type.Name);
    }

    private static bool IsHarmless(IOperation use) =>
        use.Parent switch
        {
            IConversionOperation conversion => conversion.Type.SpecialType == SpecialType.System_Object
                || IsHarmless(conversion),
            IArgumentOperation { Parameter.ContainingSymbol: var method } => method.ContainingType.Name == "CallerCode"
                || IsGated(method),
            IIsPatternOperation or INameOfOperation => true,
            _ => false,
        };
}
