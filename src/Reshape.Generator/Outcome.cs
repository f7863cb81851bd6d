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
            var call = CallReader.Read(name, model, cancellation);
            return call is null ? default : new(InterceptorWriter.Write(call), Error: null);
        }
        catch (RefusalException refusal)
        {
            return new(Code: null, refusal.ToDiagnostic(name));
        }
        catch (UnboundException)
        {
            return default;
        }
    }
}
