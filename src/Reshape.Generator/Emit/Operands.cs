using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace Reshape.Generator;

/// <summary>
/// Moves a path's indexes, keys and tests into methods. These go under the caller's namespace and usings, so that they
/// bind as they did.
/// </summary>
internal sealed class Operands(Call call, Names names, string prefix)
{
    private readonly List<string> _methods = [];
    private readonly List<BaseNamespaceDeclarationSyntax> _namespaces =
    [
        .. call.Syntax.Ancestors().OfType<BaseNamespaceDeclarationSyntax>().Reverse(),
    ];

    public static bool IsConstant(Operand operand) =>
        operand.Expression is null || operand.Expression.ConstantValue.HasValue;

    public static string Usings(
        IEnumerable<ExternAliasDirectiveSyntax> aliases,
        IEnumerable<UsingDirectiveSyntax> usings
    ) =>
        string.Concat(
            aliases
                .Concat<SyntaxNode>(usings.Where(directive => directive.GlobalKeyword.IsKind(SyntaxKind.None)))
                .Select(node => Transplant.Tokens(node) + "\n")
        );

    public bool UsesSource(Operand operand) =>
        operand
            .Expression?.DescendantsAndSelf()
            .Any(operation => operation is IParameterReferenceOperation use && use.Parameter.Is(call.PathParameters[0]))
        == true;

    /// <summary>An expression for an index or key.</summary>
    public string Value(Operand operand, string source)
    {
        if (operand.Expression is not { } expression)
            return operand.Literal!;
        return expression.ConstantValue.HasValue
            ? Transplant.Constant(expression.ConstantValue.Value, expression.Type, names)
            : Declare(names.Of(expression.Type!), null, expression.Syntax, "{0}", source, null);
    }

    /// <summary>A condition for all the tests of a scan, or null if it has none.</summary>
    public string? Tests(ScanStep scan, string source, string item)
    {
        var (type, tested) = scan.TestsValues ? (scan.Items.Value!, $"{item}.Value") : (scan.Items.Item, item);
        return scan.Tests.Count == 0
            ? null
            : string.Join(
                " && ",
                scan.Tests.Select(test =>
                    PathReader.Lambda(test.Expression!) is { Symbol.Parameters.Length: 1 } lambda
                        ? Declare(
                            "bool",
                            $"{names.Of(type)} {Parameter(lambda.Symbol.Parameters[0], "__item")}",
                            ((AnonymousFunctionExpressionSyntax)lambda.Syntax).Body,
                            "{0}",
                            source,
                            tested,
                            lambda.Symbol.Parameters[0]
                        )
                        : Declare(
                            "bool",
                            $"{names.Of(type)} __item",
                            test.Expression!.Syntax,
                            $"((global::System.Func<{names.Of(type)}, bool>)({{0}}))(__item)",
                            source,
                            tested
                        )
                )
            );
    }

    public override string ToString()
    {
        var code = new CodeWriter();
        if (_methods.Count > 0)
            Write(code, 0);
        return code.ToString();
    }

    private static string Parameter(IParameterSymbol parameter, string unnamed) =>
        parameter.IsDiscard || !SyntaxFacts.IsValidIdentifier(parameter.Name) ? unnamed : Literals.Name(parameter.Name);

    private void Write(CodeWriter code, int depth)
    {
        if (depth == _namespaces.Count)
        {
            code.Block($"file static class {prefix}Operands{names.TypeParameters}{names.Constraints}", () =>
                _methods.ForEach(code.Line)
            );
            return;
        }

        var scope = _namespaces[depth];
        code.Block($"namespace {Transplant.Tokens(scope.Name)}", () =>
        {
            foreach (
                string directive in Usings(scope.Externs, scope.Usings)
                    .Split(['\n'], StringSplitOptions.RemoveEmptyEntries)
            )
                code.Line(directive);
            Write(code, depth + 1);
        });
    }

    private string Declare(
        string returns,
        string? itemParameter,
        SyntaxNode body,
        string format,
        string source,
        string? item,
        IParameterSymbol? shadow = null
    )
    {
        // A test's own parameter may have the name of one of the path's.
        var outer = call.PathParameters.Where(parameter => parameter.Name != shadow?.Name).ToList();
        var parameters = outer
            .Select(parameter => $"{names.Of(parameter.Type)} {Parameter(parameter, "__unused" + parameter.Ordinal)}")
            .Append(itemParameter)
            .OfType<string>();
        var arguments = outer
            .Select(parameter => parameter.Ordinal == 0 ? source : "argument")
            .Append(item)
            .OfType<string>();

        string text = format.Replace("{0}", Transplant.Copy(body, call, names)),
            overflow = OverflowContext(body);
        string name = $"Operand{_methods.Count}",
            head = $"public static {returns} {name}({string.Join(", ", parameters)})";
        _methods.Add(body is BlockSyntax ? $"{head} {{ {overflow} {text} }}" : $"{head} => {overflow}({text});");
        string scope = string.Concat(_namespaces.Select(declaration => Transplant.Tokens(declaration.Name) + "."));
        return $"global::{scope}{prefix}Operands{names.TypeParameters}.{name}({string.Join(", ", arguments)})";
    }

    private static string OverflowContext(SyntaxNode node) =>
        node.Ancestors()
            .Select(outer =>
                (outer as CheckedExpressionSyntax)?.Keyword.Text ?? (outer as CheckedStatementSyntax)?.Keyword.Text
            )
            .FirstOrDefault(keyword => keyword is not null)
        ?? "";
}
