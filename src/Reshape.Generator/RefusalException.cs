using Microsoft.CodeAnalysis;

namespace Reshape.Generator;

/// <summary>
/// Ends the work on one call with a compile error, which gives the fault and then the fix. With no node, the error is
/// shown at the name of the method.
/// </summary>
internal sealed class RefusalException(DiagnosticDescriptor rule, string fault, string fix, SyntaxNode? node = null)
    : Exception($"{fault}. {fix}")
{
    public Diagnostic ToDiagnostic(SyntaxNode name) => Diagnostic.Create(rule, (node ?? name).GetLocation(), Message);
}

/// <summary>
/// Ends the work on a call that has a compile error of its own, or that names a type from another generator. The
/// analyzer reports the second case.
/// </summary>
internal sealed class UnboundException : Exception;
