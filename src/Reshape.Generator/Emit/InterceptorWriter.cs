using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Reshape.Generator;

/// <summary>What the writers of one call's code share.</summary>
internal sealed record Output(Call Call, CodeWriter Code, Names Names, Operands Operands, Objects Objects);

/// <summary>Writes the method that takes the place of one call.</summary>
internal static class InterceptorWriter
{
    private const string Runtime = "global::System.Runtime.CompilerServices";

    public static CallCode Write(Call call)
    {
        var location = call.Model.GetInterceptableLocation(call.Syntax) ?? throw new UnboundException();
        string prefix = $"__Reshape{call.Syntax.ArgumentList.SpanStart}";
        var code = new CodeWriter();
        var names = new Names(call);
        var accessors = new Accessors(prefix);
        var output = new Output(call, code, names, new Operands(call, names, prefix), new Objects(names, accessors));
        string signature = Signature(call, names);

        void WriteMembers()
        {
            bool needsShape = call.Verb is Verb.DeepEquality or Verb.DeepClone;
            string? shape = needsShape ? new ShapeWriter(output, accessors).Declare(call.Root) : null;
            code.Line($"[{Runtime}.InterceptsLocation({location.Version}, {Literals.Of(location.Data)})]");
            if (ShouldInline(call))
                code.Line($"[{Runtime}.MethodImpl({Runtime}.MethodImplOptions.AggressiveInlining)]");
            code.Block(signature, () => Body(output, shape));
        }

        code.Block("namespace Reshape.Typed.Generated", () => code.Block($"file static class {prefix}", WriteMembers));

        var unit = (CompilationUnitSyntax)call.Syntax.SyntaxTree.GetRoot();
        return new(
            call.Syntax.SyntaxTree.FilePath,
            Operands.Usings(unit.Externs, unit.Usings),
            $"{code}{output.Operands}{accessors}"
        );
    }

    // The body for a path of members is no more than the caller would have written, and once it is inlined the test for
    // a comparer folds away.
    private static bool ShouldInline(Call call) =>
        call.Verb is Verb.Get or Verb.With or Verb.Update && call.Steps.All(step => step is MemberStep);

    private static string Signature(Call call, Names names)
    {
        var method = call.Method;
        names.Check(call.Root);
        var parameters = method.Parameters.Select(parameter => $"{names.Of(parameter.Type)} {parameter.Name}").ToList();
        if (!method.IsStatic)
            parameters.Insert(0, $"{names.Of(method.ContainingType)} self");
        string receiver = method.IsStatic && !method.IsExtensionMethod ? "" : "this ";
        string returns = method.ReturnsVoid ? "void" : names.Of(method.ReturnType);
        string parameterList = receiver + string.Join(", ", parameters);
        return $"public static {returns} {method.Name}{names.TypeParameters}({parameterList}){names.Constraints}";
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
