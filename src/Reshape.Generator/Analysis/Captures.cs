using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace Reshape.Generator;

/// <summary>Refuses a path that captures, and shows the call with the captured values passed in.</summary>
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
                return
                [
                    new(
                        member.Syntax,
                        member.Syntax.ToString(),
                        member.Member.CanBeReferencedByName ? member.Member.Name.TrimStart('_') : "held"
                    ),
                ];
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

    private static string Rewrite(Call call, IAnonymousFunctionOperation lambda, List<Use> uses)
    {
        var syntax = (AnonymousFunctionExpressionSyntax)lambda.Syntax;
        var parameters = lambda.Symbol.Parameters;
        var arguments = call.Syntax.ArgumentList.Arguments.ToList();
        var path = arguments.First(argument => argument.Span.Contains(syntax.Span));
        if (parameters.Length == 2)
        {
            // The old argument becomes one part of the new one.
            var old = ((IInvocationOperation)call.Model.GetOperation(call.Syntax)!)
                .Arguments.First(argument => argument.Parameter!.Name == "argument")
                .Value.Syntax;
            var passed = arguments.First(argument => argument.Span.Contains(old.Span));
            arguments.Remove(passed);
            uses =
            [
                .. lambda
                    .Descendants()
                    .OfType<IParameterReferenceOperation>()
                    .Where(use => use.Parameter.Is(parameters[1]))
                    .Select(use => new Use(use.Syntax, passed.Expression.ToString(), parameters[1].Name)),
                .. uses,
            ];
        }

        var taken = new HashSet<string>(
            syntax.DescendantNodes().OfType<ParameterSyntax>().Select(parameter => parameter.Identifier.ValueText)
        );
        taken.Remove(parameters.Length == 2 ? parameters[1].Name : "");
        var names = uses.GroupBy(use => use.Value)
            .ToDictionary(group => group.Key, group => Unique(group.First().Name, taken));
        string name = names.Count == 1 ? names.Values.First() : Unique("args", taken);
        string value =
            names.Count == 1
                ? names.Keys.First()
                : $"({string.Join(", ", names.Select(pair => pair.Key == pair.Value ? pair.Key : $"{pair.Value}: {pair.Key}"))})";

        var body = syntax.Body.ReplaceNodes(uses.Select(use => use.Node), (node, _) =>
        {
            var use = uses.First(use => use.Node == node);
            return SyntaxFactory
                .ParseExpression((names.Count == 1 ? name : $"{name}.{names[use.Value]}") + use.Suffix)
                .WithTriviaFrom(node);
        });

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
        var callee = call.Syntax.Expression is MemberAccessExpressionSyntax { Name: GenericNameSyntax generic } access
            ? access.WithName(SyntaxFactory.IdentifierName(generic.Identifier))
            : call.Syntax.Expression;
        string text =
            $"{callee}({string.Join(", ", arguments.Select(argument => argument == path ? added : argument.ToString()))})";
        return string.Join(" ", text.Split('\n').Select(line => line.Trim()));
    }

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
