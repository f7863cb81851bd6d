using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Reshape.Generator;

/// <summary>What the writers of one call's code share.</summary>
internal sealed record Output(Call Call, CodeWriter Code, Names Names, Operands Operands, Objects Objects);

/// <summary>Writes the method that takes the place of one call.</summary>
internal static class InterceptorWriter
{
    public static CallCode Write(Call call)
    {
        var location = call.Model.GetInterceptableLocation(call.Syntax) ?? throw new UnboundException();
        string prefix = $"__Reshape{call.Syntax.ArgumentList.SpanStart}";
        var (code, names, accessors) = (new CodeWriter(), new Names(call), new Accessors(prefix));
        var output = new Output(call, code, names, new Operands(call, names, prefix), new Objects(names, accessors));
        string signature = Signature(call, names);

        code.Block("namespace Reshape.Typed.Generated", () => code.Block($"file static class {prefix}", () =>
            {
                string? shape = call.Verb is Verb.DeepEquality or Verb.DeepClone
                    ? new ShapeWriter(output, accessors).Declare(call.Root)
                    : null;
                code.Line(
                    $"[global::System.Runtime.CompilerServices.InterceptsLocation({location.Version}, {Literals.Of(location.Data)})]"
                );

                // Such a body is no more than the caller would have written, and once it is inlined the test for a
                // comparer folds away.
                if (call.Verb is Verb.Get or Verb.With or Verb.Update && call.Steps.All(step => step is MemberStep))
                    code.Line(
                        "[global::System.Runtime.CompilerServices.MethodImpl(global::System.Runtime.CompilerServices.MethodImplOptions.AggressiveInlining)]"
                    );
                code.Block(signature, () => Body(output, shape));
            }));

        var unit = (CompilationUnitSyntax)call.Syntax.SyntaxTree.GetRoot();
        return new(
            call.Syntax.SyntaxTree.FilePath,
            Operands.Usings(unit.Externs, unit.Usings),
            $"{code}{output.Operands}{accessors}"
        );
    }

    private static string Signature(Call call, Names names)
    {
        var method = call.Method;
        names.Check(call.Root);
        var parameters = method.Parameters.Select(parameter => $"{names.Of(parameter.Type)} {parameter.Name}").ToList();
        if (!method.IsStatic)
            parameters.Insert(0, $"{names.Of(method.ContainingType)} self");
        string receiver = method.IsStatic && !method.IsExtensionMethod ? "" : "this ";
        string returns = method.ReturnsVoid ? "void" : names.Of(method.ReturnType);
        return $"public static {returns} {method.Name}{names.TypeParameters}({receiver}{string.Join(", ", parameters)}){names.Constraints}";
    }

    private static void Body(Output output, string? shape)
    {
        var code = output.Code;
        switch (output.Call.Verb)
        {
            case Verb.DeepEquality:
                code.Line($"return {shape};");
                break;
            case Verb.DeepClone:
                code.Line($"return {shape}.Clone(self.Value);");
                break;
            case Verb.Lens or Verb.Then:
                LensWriter.Write(output);
                break;
            case Verb.Get or Verb.GetAll:
                new ReadWalk(output).Write();
                break;
            case Verb.SetDeep:
                new InPlaceWalk(output).Write();
                break;
            default:
                new CopyWalk(output).Write();
                break;
        }
    }
}
