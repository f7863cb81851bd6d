using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace Reshape.Generator;

/// <summary>
/// Refuses a path that uses a variable from outside its lambda. The error shows the call with that variable passed in:
/// <c>s.Get(x =&gt; x.Items[i])</c> becomes <c>s.Get(i, (x, i) =&gt; x.Items[i])</c>.
/// </summary>
internal static class Captures
{
    public static void Check(Call call, IAnonymousFunctionOperation lambda)
    {
        var uses = Find(lambda.Body, lambda.Syntax).ToList();
        if (uses.Count == 0)
            return;

        string names = string.Join(", ", uses.Select(use => $"'{use.Value}'").Distinct());
        throw new RefusalException(
            Rules.Capture,
            $"The path captures {names}, which generated code cannot see",
            $"Pass it in as an argument: {Rewrite(call, lambda, uses)}",
            uses[0].Node
        );
    }

    private static IEnumerable<Use> Find(IOperation operation, SyntaxNode lambda)
    {
        if (operation.ConstantValue.HasValue)
            return [];
        switch (operation)
        {
            case ILocalReferenceOperation local when IsOutside(local.Local, lambda):
                return [new(local.Syntax, local.Syntax.ToString(), local.Local.Name)];
            case IParameterReferenceOperation parameter when IsOutside(parameter.Parameter, lambda):
                return [new(parameter.Syntax, parameter.Syntax.ToString(), parameter.Parameter.Name)];
            case IMemberReferenceOperation { Member: IFieldSymbol or IPropertySymbol { IsIndexer: false } } member
                when IsThis(member.Instance):
                string name = member.Member.CanBeReferencedByName ? member.Member.Name.TrimStart('_') : "held";
                return [new(member.Syntax, member.Syntax.ToString(), name)];
            case IInstanceReferenceOperation self when IsThis(self):
                // An implicit `this` before a method has no node of its own: its syntax is the method's name.
                return [new(self.Syntax, "this", "self", self.IsImplicit ? $".{self.Syntax}" : "")];
            default:
                return operation.ChildOperations.SelectMany(child => Find(child, lambda));
        }
    }

    private static bool IsThis(IOperation? operation) =>
        operation is IInstanceReferenceOperation { ReferenceKind: InstanceReferenceKind.ContainingTypeInstance };

    // The parameters of the lambdas that a query expression stands for have no syntax, so they are placed by their
    // owner.
    private static bool IsOutside(ISymbol variable, SyntaxNode lambda) =>
        !variable
            .Locations.Concat(variable is IParameterSymbol ? variable.ContainingSymbol.Locations : [])
            .Any(location => location.SourceTree == lambda.SyntaxTree && lambda.Span.Contains(location.SourceSpan));

    /// <summary>The text of the call as it should be written, on one line.</summary>
    private static string Rewrite(Call call, IAnonymousFunctionOperation lambda, List<Use> uses)
    {
        var syntax = (AnonymousFunctionExpressionSyntax)lambda.Syntax;
        var parameters = lambda.Symbol.Parameters;
        var arguments = call.Syntax.ArgumentList.Arguments.ToList();
        var path = arguments.First(argument => argument.Span.Contains(syntax.Span));
        var taken = new HashSet<string>(
            syntax.DescendantNodes().OfType<ParameterSyntax>().Select(parameter => parameter.Identifier.ValueText)
        );
        if (parameters.Length == 2)
        {
            // The call already passes an argument, which becomes one part of the new one.
            var passed = PassedArgument(call);
            arguments.Remove(passed);
            uses = [.. UsesOf(parameters[1], lambda, passed.Expression.ToString()), .. uses];
            taken.Remove(parameters[1].Name);
        }

        var (value, name, body) = PassIn(uses, syntax.Body, taken);

        // Lens.Of has no receiver to infer the source's type from, and a lambda gives the types of all its parameters
        // or none.
        string source = Literals.Name(parameters[0].Name);
        string head =
            call.Verb == Verb.Lens
                ? $"({call.Root.Shown()} {source}, {TypeOf(value, call)} {name})"
                : $"({source}, {name})";
        string added = path.NameColon is null
            ? $"{value}, {head} => {body}"
            : $"argument: {value}, path: {head} => {body}";
        var newArguments = arguments.Select(argument => argument == path ? added : argument.ToString());
        string text = $"{WithoutTypeArguments(call.Syntax.Expression)}({string.Join(", ", newArguments)})";
        return string.Join(" ", text.Split('\n').Select(line => line.Trim()));
    }

    private static ArgumentSyntax PassedArgument(Call call)
    {
        var invocation = (IInvocationOperation)call.Model.GetOperation(call.Syntax)!;
        var value = invocation.Arguments.First(argument => argument.Parameter!.Name == "argument").Value.Syntax;
        return call.Syntax.ArgumentList.Arguments.First(argument => argument.Span.Contains(value.Span));
    }

    private static IEnumerable<Use> UsesOf(
        IParameterSymbol parameter,
        IAnonymousFunctionOperation lambda,
        string value
    ) =>
        lambda
            .Descendants()
            .OfType<IParameterReferenceOperation>()
            .Where(use => use.Parameter.Is(parameter))
            .Select(use => new Use(use.Syntax, value, parameter.Name));

    /// <summary>
    /// Gives the argument to pass, the name of its parameter, and the body that reads from that parameter. Several
    /// values go in as one tuple.
    /// </summary>
    private static (string Value, string Name, SyntaxNode Body) PassIn(
        List<Use> uses,
        SyntaxNode body,
        HashSet<string> taken
    )
    {
        var names = uses.GroupBy(use => use.Value)
            .ToDictionary(group => group.Key, group => Unique(group.First().Name, taken));
        if (names.Count == 1)
        {
            var only = names.First();
            return (only.Key, only.Value, Replace(body, uses, _ => only.Value));
        }

        string tuple = Unique("args", taken);
        var elements = names.Select(pair => pair.Key == pair.Value ? pair.Key : $"{pair.Value}: {pair.Key}");
        return ($"({string.Join(", ", elements)})", tuple, Replace(body, uses, use => $"{tuple}.{names[use.Value]}"));
    }

    private static SyntaxNode Replace(SyntaxNode body, List<Use> uses, Func<Use, string> replacement) =>
        body.ReplaceNodes(uses.Select(use => use.Node), (node, _) =>
        {
            var use = uses.First(use => use.Node == node);
            return SyntaxFactory.ParseExpression(replacement(use) + use.Suffix).WithTriviaFrom(node);
        });

    // The overload that takes an argument has one more type parameter, so the old type arguments would not fit.
    private static ExpressionSyntax WithoutTypeArguments(ExpressionSyntax callee) =>
        callee is MemberAccessExpressionSyntax { Name: GenericNameSyntax generic } access
            ? access.WithName(SyntaxFactory.IdentifierName(generic.Identifier))
            : callee;

    private static string TypeOf(string value, Call call) =>
        call.Model.GetSpeculativeTypeInfo(
                call.Syntax.SpanStart,
                SyntaxFactory.ParseExpression(value),
                SpeculativeBindingOption.BindAsExpression
            )
            .Type?.Shown()
        ?? "object";

    private static string Unique(string name, HashSet<string> taken) =>
        name.Length > 0 && taken.Add(name) ? Literals.Name(name) : Unique(name + "Value", taken);

    /// <summary>A place in the path, the expression to pass in for it, and a name for that.</summary>
    private sealed record Use(SyntaxNode Node, string Value, string Name, string Suffix = "");
}
