using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Reshape.Generator;

/// <summary>
/// Gives the warning that an assignment would have. The compiler does not, because it just infers a nullable type for
/// the value.
/// </summary>
internal static class NullCheck
{
    public static Diagnostic? Of(SimpleNameSyntax name, SemanticModel model, CancellationToken cancellation)
    {
        if (
            !model.GetNullableContext(name.SpanStart).WarningsEnabled()
            || Read(name, model, cancellation) is not { Value: { } value, Steps.Count: > 0 } call
        )
            return null;
        if (
            !call.Leaf.IsReferenceType
            || call.Leaf.AllowsNull()
            || value.IsKind(SyntaxKind.SuppressNullableWarningExpression)
        )
            return null;

        // The annotation on a type argument may have been inferred, and inference is not to be trusted with it here.
        if (
            call.Steps[call.Steps.Count - 1] is not MemberStep { Member: var member }
            || member.OriginalDefinition.ValueType() is ITypeParameterSymbol
        )
            return null;
        return
            value.IsKind(SyntaxKind.NullLiteralExpression)
            || model.GetTypeInfo(value, cancellation).Nullability.FlowState == NullableFlowState.MaybeNull
            ? Diagnostic.Create(
                Rules.MaybeNull,
                value.GetLocation(),
                $"The value may be null, but {member.Shown()} is not nullable. Check the value first, or make the member nullable"
            )
            : null;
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
