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
            if (IsInPath(name, model, cancellation))
                return null;
            throw new RefusalException(
                Rules.NotADirectCall,
                "Each() only has a meaning as a step of a path",
                "Use it in the lambda of With, Update or GetAll, or write a loop"
            );
        }

        var invocation = Invocation(name, model, cancellation);
        var method = invocation.TargetMethod;
        var value = Argument(invocation, "value");
        var call = new Call(verb, method, (InvocationExpressionSyntax)invocation.Syntax, model, RootOf(verb, method))
        {
            Value = (value?.Syntax as ArgumentSyntax)?.Expression ?? value?.Value.Syntax as ExpressionSyntax,
        };
        if (verb is Verb.DeepEquality or Verb.DeepClone)
            return call;

        var path = Argument(invocation, "path")!.Value;
        if (verb == Verb.SetPath)
            call = call with { Steps = new PathTextReader(path, model.Compilation).Read(call.Root) };
        else
            call = PathReader.Read(call, path);

        bool comparerGiven = Argument(invocation, "comparer") is { ArgumentKind: ArgumentKind.Explicit };
        CallChecks.Check(call, comparerGiven);
        return call;
    }

    /// <summary>
    /// Whether a name is inside a path's lambda. If it is misplaced there, reading that path reports it.
    /// </summary>
    public static bool IsInPath(SimpleNameSyntax name, SemanticModel model, CancellationToken cancellation) =>
        name.Ancestors()
            .OfType<AnonymousFunctionExpressionSyntax>()
            .Any(lambda => IsPathArgument(model.GetOperation(lambda, cancellation)));

    private static bool IsPathArgument(IOperation? lambda)
    {
        var parameter = Ancestors(lambda).OfType<IArgumentOperation>().FirstOrDefault()?.Parameter;
        return parameter is { Name: "path" } && Verbs.Of(parameter.ContainingSymbol) is not null;
    }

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
            IInvocationOperation invocation when Ancestors(invocation).Any(IsExpressionTree) =>
                throw new RefusalException(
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

    private static IEnumerable<IOperation> Ancestors(IOperation? operation)
    {
        for (var outer = operation?.Parent; outer is not null; outer = outer.Parent)
            yield return outer;
    }

    private static IArgumentOperation? Argument(IInvocationOperation invocation, string name) =>
        invocation.Arguments.FirstOrDefault(argument => argument.Parameter?.Name == name);

    /// <summary>The type that the path starts from. A lens or an entity has it as its own last type argument.</summary>
    private static ITypeSymbol RootOf(Verb verb, IMethodSymbol method) =>
        verb is Verb.Then or Verb.SetPath or Verb.DeepClone
            ? method.ContainingType.TypeArguments.Last()
            : method.TypeArguments[0];
}
