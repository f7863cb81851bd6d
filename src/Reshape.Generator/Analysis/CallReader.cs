using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace Reshape.Generator;

/// <summary>Turns a use of one of our methods into a <see cref="Call"/>, or refuses it.</summary>
internal static class CallReader
{
    /// <summary>Gives null if the name is not ours, or needs no code of its own.</summary>
    public static Call? Read(SimpleNameSyntax name, SemanticModel model, CancellationToken cancellation)
    {
        if (Verbs.Of(name, model, cancellation) is not { } verb)
            return null;
        if (verb == Verb.Each)
        {
            return IsInPath(name, model, cancellation)
                ? null
                : throw new RefusalException(
                    Rules.NotADirectCall,
                    "Each() only has a meaning as a step of a path",
                    "Use it in the lambda of With, Update or GetAll, or write a loop"
                );
        }

        var invocation = Invocation(name, model, cancellation);
        var method = invocation.TargetMethod;
        var call = new Call(verb, method, (InvocationExpressionSyntax)invocation.Syntax, model, RootOf(verb, method))
        {
            Value = (Argument(invocation, "value")?.Syntax as ArgumentSyntax)?.Expression
                ?? Argument(invocation, "value")?.Value.Syntax as ExpressionSyntax,
        };
        if (verb is Verb.DeepEquality or Verb.DeepClone)
            return call;

        var path = Argument(invocation, "path")!.Value;
        call =
            verb == Verb.SetPath
                ? call with
                {
                    Steps = new PathTextReader(path, model.Compilation).Read(call.Root),
                }
                : PathReader.Read(call, path);
        CallChecks.Check(
            call,
            comparerGiven: Argument(invocation, "comparer") is { ArgumentKind: ArgumentKind.Explicit }
        );
        return call;
    }

    /// <summary>
    /// Whether a name is inside a path's lambda. If it is misplaced there, reading that path reports it.
    /// </summary>
    public static bool IsInPath(SimpleNameSyntax name, SemanticModel model, CancellationToken cancellation) =>
        name.Ancestors()
            .OfType<AnonymousFunctionExpressionSyntax>()
            .Any(lambda =>
                Around(model.GetOperation(lambda, cancellation)).OfType<IArgumentOperation>().FirstOrDefault()
                    is { Parameter: { Name: "path" } parameter }
                && Verbs.Of(parameter.ContainingSymbol) is not null
            );

    private static IInvocationOperation Invocation(
        SimpleNameSyntax name,
        SemanticModel model,
        CancellationToken cancellation
    )
    {
        string method = name.Identifier.ValueText;
        var syntax = Verbs.InvocationOf(name)
            ?? throw new RefusalException(
                Rules.NotADirectCall,
                $"{method} cannot be used as a method group, because its code is written for each call",
                "Call it in a lambda"
            );
        return model.GetOperation(syntax, cancellation) switch
        {
            IDynamicInvocationOperation => throw new RefusalException(
                Rules.NotADirectCall,
                $"{method} cannot take a dynamic argument",
                "Cast the argument to its type"
            ),
            IInvocationOperation invocation when Around(invocation).Any(IsExpressionTree) => throw new RefusalException(
                Rules.NotADirectCall,
                $"{method} cannot be used in an expression tree",
                "Call it outside the tree, or after AsEnumerable()"
            ),
            IInvocationOperation invocation => invocation,
            _ => throw new UnboundException(),
        };
    }

    private static bool IsExpressionTree(IOperation operation) =>
        operation is IAnonymousFunctionOperation
        && operation.Parent?.Type is { } type
        && type.IsIn("System.Linq.Expressions");

    private static IEnumerable<IOperation> Around(IOperation? operation)
    {
        for (var outer = operation?.Parent; outer is not null; outer = outer.Parent)
            yield return outer;
    }

    private static IArgumentOperation? Argument(IInvocationOperation invocation, string name) =>
        invocation.Arguments.FirstOrDefault(argument => argument.Parameter?.Name == name);

    private static ITypeSymbol RootOf(Verb verb, IMethodSymbol method) =>
        verb is Verb.Then or Verb.SetPath or Verb.DeepClone
            ? method.ContainingType.TypeArguments.Last()
            : method.TypeArguments[0];
}
