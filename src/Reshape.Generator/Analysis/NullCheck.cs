using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Reshape.Generator;

/// <summary>
/// Warns when a value that may be null is written to a member that is not nullable. The compiler warns of that in an
/// assignment, but in a call it just infers a nullable type for the value.
/// </summary>
internal static class NullCheck
{
    public static Diagnostic? Of(SimpleNameSyntax name, SemanticModel model, CancellationToken cancellation)
    {
        if (!model.GetNullableContext(name.SpanStart).WarningsEnabled())
            return null;
        if (Read(name, model, cancellation) is not { Value: { } value, Steps.Count: > 0 } call)
            return null;
        if (!call.Leaf.IsReferenceType || call.Leaf.AllowsNull())
            return null;
        if (value.IsKind(SyntaxKind.SuppressNullableWarningExpression))
            return null;

        // Only a member with a declared type is checked. The annotation of a type argument may have been inferred
        // wrongly.
        if (call.Steps[call.Steps.Count - 1] is not MemberStep { Member: var member })
            return null;
        if (member.OriginalDefinition.ValueType() is ITypeParameterSymbol)
            return null;

        bool mayBeNull =
            value.IsKind(SyntaxKind.NullLiteralExpression)
            || model.GetTypeInfo(value, cancellation).Nullability.FlowState == NullableFlowState.MaybeNull;
        if (!mayBeNull)
            return null;

        return Diagnostic.Create(
            Rules.MaybeNull,
            value.GetLocation(),
            $"The value may be null, but {member.Shown()} is not nullable. "
                + "Check the value first, or make the member nullable"
        );
    }

    private static Call? Read(SimpleNameSyntax name, SemanticModel model, CancellationToken cancellation)
    {
        try
        {
            return CallReader.Read(name, model, cancellation);
        }
        catch (Exception error) when (error is RefusalException or UnboundException)
        {
            // In an editor, the interceptor can be older than the call.
            return null;
        }
    }
}
