using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Reshape.Generator;

/// <summary>What comes of one name in the source: code, an error, or neither if the name is not ours.</summary>
internal readonly record struct Outcome(CallCode? Code, Diagnostic? Error)
{
    public static Outcome Of(SimpleNameSyntax name, SemanticModel model, CancellationToken cancellation)
    {
        try
        {
            return CallReader.Read(name, model, cancellation) is { } call
                ? new(InterceptorWriter.Write(call), null)
                : default;
        }
        catch (RefusalException refusal)
        {
            return new(null, refusal.ToDiagnostic(name));
        }
        catch (UnboundException)
        {
            return default;
        }
    }
}
