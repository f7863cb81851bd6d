using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Reshape.Generator;

/// <summary>Recognizes uses of the methods that need the generator.</summary>
internal static class Verbs
{
    private static readonly Dictionary<string, (string Owner, Verb Verb)> ByName = new()
    {
        ["Get"] = ("TypedPaths", Verb.Get),
        ["GetAll"] = ("TypedPaths", Verb.GetAll),
        ["With"] = ("TypedPaths", Verb.With),
        ["Update"] = ("TypedPaths", Verb.Update),
        ["Remove"] = ("TypedPaths", Verb.Remove),
        ["SetDeep"] = ("TypedPaths", Verb.SetDeep),
        ["Each"] = ("TypedPaths", Verb.Each),
        ["Of"] = ("Lens", Verb.Lens),
        ["Then"] = ("Lens`2", Verb.Then),
        ["SetPath"] = ("Entity`1", Verb.SetPath),
        ["DeepClone"] = ("Entity`1", Verb.DeepClone),
        ["Deep"] = ("Equality", Verb.DeepEquality),
    };

    /// <summary>
    /// A quick test by spelling alone. It looks at names, not invocations, so it finds a method group too.
    /// </summary>
    public static bool MayBeUse(SyntaxNode node) =>
        node is SimpleNameSyntax name
        && ByName.ContainsKey(name.Identifier.ValueText)
        && !node.IsPartOfStructuredTrivia();

    public static Verb? Of(SimpleNameSyntax name, SemanticModel model, CancellationToken cancellation)
    {
        var info = model.GetSymbolInfo(name, cancellation);
        // A call with a dynamic argument has candidates in place of a symbol.
        var symbols = info.CandidateReason == CandidateReason.LateBound ? info.CandidateSymbols : [info.Symbol!];
        var verb = symbols.Select(Of).FirstOrDefault(candidate => candidate is not null);
        return verb is null || IsInNameOf(name, model, cancellation) ? null : verb;
    }

    public static Verb? Of(ISymbol? symbol)
    {
        if (symbol is not IMethodSymbol method || !ByName.TryGetValue(method.Name, out var row))
            return null;

        bool isOurs =
            method.ContainingType?.MetadataName == row.Owner
            && method.ContainingNamespace.ToDisplayString() == "Reshape.Typed";
        return isOurs ? row.Verb : null;
    }

    public static InvocationExpressionSyntax? InvocationOf(SimpleNameSyntax name)
    {
        var callee = name.Parent switch
        {
            MemberAccessExpressionSyntax access when access.Name == name => access,
            MemberBindingExpressionSyntax binding => binding,
            _ => (ExpressionSyntax)name,
        };
        return callee.Parent is InvocationExpressionSyntax invocation && invocation.Expression == callee
            ? invocation
            : null;
    }

    private static bool IsInNameOf(SyntaxNode name, SemanticModel model, CancellationToken cancellation) =>
        name.Ancestors()
            .OfType<InvocationExpressionSyntax>()
            .Any(call =>
                call.Expression is IdentifierNameSyntax { Identifier.Text: "nameof" }
                && model.GetConstantValue(call, cancellation).HasValue
            );
}
