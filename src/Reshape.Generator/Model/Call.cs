using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Reshape.Generator;

/// <summary>The methods that need the generator.</summary>
internal enum Verb
{
    Get,
    GetAll,
    With,
    Update,
    Remove,
    SetDeep,
    SetPath,
    Lens,
    Then,
    DeepEquality,
    DeepClone,
    Each,
}

/// <summary>One call, as read from the source. It holds symbols, so it must not be cached.</summary>
internal sealed record Call(
    Verb Verb,
    IMethodSymbol Method,
    InvocationExpressionSyntax Syntax,
    SemanticModel Model,
    ITypeSymbol Root
)
{
    public IReadOnlyList<Step> Steps { get; init; } = [];

    /// <summary>The parameters of the path's lambda: the source, then the argument if there is one.</summary>
    public IReadOnlyList<IParameterSymbol> PathParameters { get; init; } = [];

    /// <summary>The expression for the new value, in a call that has one.</summary>
    public ExpressionSyntax? Value { get; init; }

    /// <summary>The type at the end of the path.</summary>
    public ITypeSymbol Leaf => Steps.Count == 0 ? Root : Steps[Steps.Count - 1].Type;

    public IParameterSymbol? Parameter(string name) =>
        Method.Parameters.FirstOrDefault(parameter => parameter.Name == name);
}

/// <summary>The code for one call: the interceptor, and the expressions that were copied from the path.</summary>
internal sealed record CallCode(string SourcePath, string Usings, string Text);
