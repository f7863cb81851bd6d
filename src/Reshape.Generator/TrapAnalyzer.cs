using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Operations;

namespace Reshape.Generator;

/// <summary>Warns of calls that compile and run, but do not do what their author means.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class TrapAnalyzer : DiagnosticAnalyzer
{
    private const string Mvc = "Microsoft.AspNetCore.Mvc";

    // The methods that give an edited copy of data.
    private static readonly HashSet<string> Edits =
    [
        "With",
        "WithAt",
        "Set",
        "Update",
        "Upsert",
        "Remove",
        "Rename",
        "Edit",
        "EditDynamic",
        "Transform",
        "Merge",
        "MergeDefaults",
        "MergePatch",
        "Patch",
        "ApplyChanges",
        "Apply",
    ];

    // The immutable types, whose methods give a new one.
    private static readonly HashSet<string> Builders =
    [
        "Pipeline",
        "ProgramOptions",
        "Schema",
        "Relations",
        "EnvMap",
        "KeyPath",
        "Entity",
        "Lens",
        "Recipe",
        "Transducer",
    ];

    /// <inheritdoc/>
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; } =
    [Rules.Discarded, Rules.JsonPathAsText, Rules.NoBindingSource, Rules.SerializedMatches];

    /// <inheritdoc/>
    public override void Initialize(AnalysisContext context)
    {
        context.EnableConcurrentExecution();
        // Razor files are generated code to the compiler.
        context.ConfigureGeneratedCodeAnalysis(
            GeneratedCodeAnalysisFlags.Analyze | GeneratedCodeAnalysisFlags.ReportDiagnostics
        );
        context.RegisterOperationAction(CheckDiscarded, OperationKind.ExpressionStatement);
        context.RegisterOperationAction(CheckPathText, OperationKind.Conversion, OperationKind.Argument);
        context.RegisterOperationAction(CheckSerialized, OperationKind.Invocation);
        context.RegisterSymbolAction(CheckAction, SymbolKind.Method);
    }

    private static bool IsOurs(ISymbol? symbol) => symbol?.ContainingAssembly?.Name == "Reshape";

    private static void CheckDiscarded(OperationAnalysisContext context)
    {
        var statement = (IExpressionStatementOperation)context.Operation;
        var result = statement.Operation;
        while (result is IConditionalAccessOperation access)
            result = access.WhenNotNull;
        if (result is not IInvocationOperation call || !GivesCopy(call.TargetMethod) || IsRunForItsError(statement))
            return;

        string message =
            $"{call.TargetMethod.Name} changes nothing in place: it gives a new value, which is dropped here. "
            + "Assign the result, or discard it with _ =";
        context.ReportDiagnostic(Diagnostic.Create(Rules.Discarded, statement.Operation.Syntax.GetLocation(), message));
    }

    private static bool GivesCopy(IMethodSymbol method)
    {
        // A draft is edited in place, and limits are applied to the calling code.
        if (!IsOurs(method) || method.ReturnsVoid || method.ContainingType.Name is "Draft" or "Limits")
            return false;
        // Parse may be called only to check a text.
        bool hasReceiver = !method.IsStatic || method.IsExtensionMethod;
        bool givesBuilder = IsOurs(method.ReturnType) && Builders.Contains(method.ReturnType.Name);
        return hasReceiver && (givesBuilder || Edits.Contains(method.Name));
    }

    // A lambda with no parameter that is only the call is most often a test's: Assert.Throws(() => value.Set(…)).
    private static bool IsRunForItsError(IExpressionStatementOperation statement) =>
        statement.Syntax.Parent is ParenthesizedLambdaExpressionSyntax { ParameterList.Parameters.Count: 0 };

    private static void CheckPathText(OperationAnalysisContext context)
    {
        var (method, text) = context.Operation switch
        {
            IConversionOperation conversion => (conversion.OperatorMethod, conversion.Operand),
            IArgumentOperation { Parameter.Name: "text" } argument => (
                argument.Parameter.ContainingSymbol,
                argument.Value
            ),
            _ => default((ISymbol?, IOperation?)),
        };
        if (!IsOurs(method) || method!.ContainingType.Name is not ("KeyPath" or "Selector"))
            return;
        if (ConstantStart(text!) is not { Length: > 1 } path || path[0] != '$' || path[1] is not ('.' or '['))
            return;

        const string Message =
            "In path text, $ is an ordinary key, so this path finds nothing. "
            + "Leave out the $, or use KeyPath.FromJsonPath. For a key that is named $, write [\"$\"]";
        context.ReportDiagnostic(Diagnostic.Create(Rules.JsonPathAsText, text!.Syntax.GetLocation(), Message));
    }

    /// <summary>How a string starts, as far as that is known before it is computed.</summary>
    private static string? ConstantStart(IOperation text) =>
        text switch
        {
            { ConstantValue: { HasValue: true, Value: string constant } } => constant,
            IBinaryOperation joined => ConstantStart(joined.LeftOperand),
            IInterpolatedStringOperation built
                when built.Parts.FirstOrDefault() is IInterpolatedStringTextOperation first => ConstantStart(
                first.Text
            ),
            _ => null,
        };

    // The serializer passes over the fields of a tuple, and no converter can be attached to one.
    private static void CheckSerialized(OperationAnalysisContext context)
    {
        var call = (IInvocationOperation)context.Operation;
        var method = call.TargetMethod;
        if (method.ContainingType.Name != "JsonSerializer" || !method.TypeArguments.Any(HoldsMatches))
            return;

        const string Message =
            "System.Text.Json writes a tuple as {} unless fields are included. Serialize the ToValue() of the matches";
        context.ReportDiagnostic(Diagnostic.Create(Rules.SerializedMatches, call.Syntax.GetLocation(), Message));
    }

    private static bool HoldsMatches(ITypeSymbol type) =>
        type switch
        {
            INamedTypeSymbol { IsTupleType: true } tuple => tuple.TypeArguments.Any(part =>
                IsOurs(part) && part.Name == "KeyPath"
            ),
            INamedTypeSymbol { IsAnonymousType: true } => type.GetMembers()
                .OfType<IPropertySymbol>()
                .Any(member => HoldsMatches(member.Type)),
            INamedTypeSymbol generic => generic.TypeArguments.Any(HoldsMatches),
            IArrayTypeSymbol array => HoldsMatches(array.ElementType),
            _ => false,
        };

    private static void CheckAction(SymbolAnalysisContext context)
    {
        var method = (IMethodSymbol)context.Symbol;
        foreach (var parameter in method.Parameters)
        {
            var type = parameter.Type.Underlying() ?? parameter.Type;
            if (!IsOurs(type) || type.Name != "Value" || !IsAction(method) || HasBindingSource(parameter))
                continue;
            // That package binds such a parameter from the body.
            if (context.Compilation.ReferencedAssemblyNames.Any(assembly => assembly.Name == "Reshape.AspNetCore"))
                return;

            string message =
                $"MVC reads {parameter.Name} from the query string, so it is missing when the JSON is in the body. "
                + "Mark it [FromBody], or name another source";
            context.ReportDiagnostic(Diagnostic.Create(Rules.NoBindingSource, parameter.Locations[0], message));
        }
    }

    private static bool IsAction(IMethodSymbol method)
    {
        if (
            method
            is not { MethodKind: MethodKind.Ordinary, IsStatic: false, DeclaredAccessibility: Accessibility.Public }
        )
            return false;
        var classMarks = method.ContainingType.AndBases().SelectMany(type => type.GetAttributes());
        bool isController = classMarks.Any(mark =>
            mark.AttributeClass is { Name: "ControllerAttribute" or "ApiControllerAttribute" } name && name.IsIn(Mvc)
        );
        return isController && !method.HasAttribute("NonActionAttribute");
    }

    private static bool HasBindingSource(IParameterSymbol parameter) =>
        parameter
            .GetAttributes()
            .Any(mark => mark.AttributeClass?.AllInterfaces.Any(face => face.Name == "IBindingSourceMetadata") == true);
}
