using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace Reshape.Generator;

/// <summary>
/// Moves a path's indexes, keys and tests into methods. These go under the caller's namespace and usings, so each name
/// in them means what it did.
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
        if (expression.ConstantValue.HasValue)
            return Transplant.Constant(expression.ConstantValue.Value, expression.Type, names);
        return Declare(names.Of(expression.Type!), expression.Syntax, source);
    }

    /// <summary>A condition for all the tests of a scan, or null if it has none.</summary>
    public string? Tests(ScanStep scan, string source, string item)
    {
        if (scan.Tests.Count == 0)
            return null;

        var type = scan.TestsValues ? scan.Items.Value! : scan.Items.Item;
        string tested = scan.TestsValues ? $"{item}.Value" : item;
        return string.Join(" && ", scan.Tests.Select(test => Test(test.Expression!, names.Of(type), tested, source)));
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

    private string Test(IOperation test, string type, string item, string source)
    {
        if (PathReader.Lambda(test) is { Symbol.Parameters.Length: 1 } lambda)
        {
            var parameter = lambda.Symbol.Parameters[0];
            var body = ((AnonymousFunctionExpressionSyntax)lambda.Syntax).Body;
            var tested = new TestedItem($"{type} {Parameter(parameter, "__item")}", item, parameter.Name);
            return Declare("bool", body, source, tested);
        }

        // A method group or a delegate, which has to be called.
        string format = $"((global::System.Func<{type}, bool>)({{0}}))(__item)";
        return Declare("bool", test.Syntax, source, new TestedItem($"{type} __item", item, LambdaName: null), format);
    }

    /// <summary>
    /// Declares a method that runs the caller's code, and gives the call of it. The code goes in place of <c>{0}</c> in
    /// the format.
    /// </summary>
    private string Declare(
        string returns,
        SyntaxNode body,
        string source,
        TestedItem? item = null,
        string format = "{0}"
    )
    {
        // A test's own parameter may have the name of one of the path's, and then hides it.
        var outer = call.PathParameters.Where(parameter => parameter.Name != item?.LambdaName).ToList();
        var parameters = outer.Select(parameter =>
            $"{names.Of(parameter.Type)} {Parameter(parameter, "__unused" + parameter.Ordinal)}"
        );
        var arguments = outer.Select(parameter => parameter.Ordinal == 0 ? source : "argument");
        if (item is not null)
        {
            parameters = parameters.Append(item.Declaration);
            arguments = arguments.Append(item.Argument);
        }

        string text = format.Replace("{0}", Transplant.Copy(body, call, names));
        string overflow = OverflowContext(body);
        string name = $"Operand{_methods.Count}";
        string head = $"public static {returns} {name}({string.Join(", ", parameters)})";
        _methods.Add(body is BlockSyntax ? $"{head} {{ {overflow} {text} }}" : $"{head} => {overflow}({text});");
        string scope = string.Concat(_namespaces.Select(declaration => Transplant.Tokens(declaration.Name) + "."));
        return $"global::{scope}{prefix}Operands{names.TypeParameters}.{name}({string.Join(", ", arguments)})";
    }

    /// <summary>The nearest <c>checked</c> or <c>unchecked</c> around the code, which its copy must repeat.</summary>
    private static string OverflowContext(SyntaxNode node)
    {
        foreach (var outer in node.Ancestors())
        {
            if (outer is CheckedExpressionSyntax expression)
                return expression.Keyword.Text;
            if (outer is CheckedStatementSyntax statement)
                return statement.Keyword.Text;
        }

        return "";
    }

    /// <summary>
    /// The extra parameter of a test's method, what is passed for it, and its name in the caller's lambda.
    /// </summary>
    private sealed record TestedItem(string Declaration, string Argument, string? LambdaName);
}
