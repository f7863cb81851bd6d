using System.Collections.Concurrent;
using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Diagnostics;

namespace Reshape.Generator;

/// <summary>
/// Finds the calls that were left without an interceptor. Generators cannot see each other's output, which includes
/// Razor files, but an analyzer can.
/// </summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class TypedAnalyzer : DiagnosticAnalyzer
{
    /// <inheritdoc/>
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; } =
    [Rules.NotGenerated, Rules.MaybeNull];

    /// <inheritdoc/>
    public override void Initialize(AnalysisContext context)
    {
        context.EnableConcurrentExecution();
        context.ConfigureGeneratedCodeAnalysis(
            GeneratedCodeAnalysisFlags.Analyze | GeneratedCodeAnalysisFlags.ReportDiagnostics
        );
        context.RegisterCompilationStartAction(static start =>
        {
            var missed = new ConcurrentQueue<SimpleNameSyntax>();
            start.RegisterSyntaxNodeAction(
                node => Inspect(node, missed),
                SyntaxKind.IdentifierName,
                SyntaxKind.GenericName
            );

            // Reported at the end, which means on a build: while someone types, the generated code may lag behind.
            start.RegisterCompilationEndAction(end =>
            {
                foreach (var name in missed)
                    end.ReportDiagnostic(NotGenerated(name));
            });
        });
    }

    private static Diagnostic NotGenerated(SimpleNameSyntax name) =>
        Diagnostic.Create(
            Rules.NotGenerated,
            name.GetLocation(),
            $"No code was generated for this use of {name.Identifier.ValueText}: "
                + "Reshape cannot see Razor files, nor the code and types that other generators write. "
                + "Move the call to an ordinary .cs file, such as the component's code-behind, or use Lens.From"
        );

    private static void Inspect(SyntaxNodeAnalysisContext context, ConcurrentQueue<SimpleNameSyntax> missed)
    {
        if (!Verbs.MayBeUse(context.Node) || context.Node is not SimpleNameSyntax name)
            return;

        var model = context.SemanticModel;
        var cancellation = context.CancellationToken;
        if (Verbs.Of(name, model, cancellation) is not { } verb)
            return;

        // Each() has no interceptor of its own: it is a step in the path of another call.
        bool isHandled =
            verb == Verb.Each
                ? CallReader.IsInPath(name, model, cancellation)
                : IsIntercepted(name, model, cancellation);
        if (!isHandled)
        {
            // A call that does not compile has its error already.
            if (!HasCompileError(name, model, cancellation))
                missed.Enqueue(name);
            return;
        }

        bool takesValue = verb is Verb.With or Verb.SetPath or Verb.SetDeep;
        if (takesValue && NullCheck.Of(name, model, cancellation) is { } warning)
            context.ReportDiagnostic(warning);
    }

    private static bool HasCompileError(SimpleNameSyntax name, SemanticModel model, CancellationToken cancellation)
    {
        var use = Verbs.InvocationOf(name) ?? (SyntaxNode)name;
        return model
            .GetDiagnostics(use.Span, cancellation)
            .Any(diagnostic => diagnostic.DefaultSeverity == DiagnosticSeverity.Error);
    }

    private static bool IsIntercepted(SimpleNameSyntax name, SemanticModel model, CancellationToken cancellation) =>
        Verbs.InvocationOf(name) is { } invocation && model.GetInterceptorMethod(invocation, cancellation) is not null;
}
