using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Reshape.Generator;

/// <summary>
/// Writes an interceptor for each call of a <c>Reshape.Typed</c> method that takes a path or needs the shape of a type.
/// </summary>
[Generator(LanguageNames.CSharp)]
public sealed class TypedGenerator : IIncrementalGenerator
{
    /// <inheritdoc/>
    public void Initialize(IncrementalGeneratorInitializationContext context)
    {
        var outcomes = context.SyntaxProvider.CreateSyntaxProvider(
            static (node, _) => Verbs.MayBeUse(node),
            static (syntax, cancellation) =>
                Outcome.Of((SimpleNameSyntax)syntax.Node, syntax.SemanticModel, cancellation)
        );

        context.RegisterSourceOutput(
            outcomes.Select(static (outcome, _) => outcome.Error).Where(static error => error is not null),
            static (output, error) => output.ReportDiagnostic(error!)
        );

        // From here on there is only text, so an edit that leaves the text alone regenerates nothing.
        var files = outcomes
            .Select(static (outcome, _) => outcome.Code)
            .Where(static code => code is not null)
            .Collect()
            .SelectMany(static (calls, _) => SourceFiles.Of(calls!).ToImmutableArray())
            .WithTrackingName("Files");
        context.RegisterSourceOutput(files, static (output, file) => output.AddSource(file.Name, file.Text));
    }
}
