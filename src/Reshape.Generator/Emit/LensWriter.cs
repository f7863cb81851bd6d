using Microsoft.CodeAnalysis;

namespace Reshape.Generator;

/// <summary>The body of <c>Lens.Of</c> and <c>Then</c>: it joins the library's steps.</summary>
internal static class LensWriter
{
    private const string Steps = Names.Support + ".Steps";

    public static void Write(Output output)
    {
        var (call, names) = (output.Call, output.Names);
        string root = names.Of(call.Root);
        bool late = call.Steps.SelectMany(OperandsOf).Any(output.Operands.UsesSource);
        var parts = call
            .Steps.Select(step => Part(step, output, late ? "source" : $"default({root})"))
            .DefaultIfEmpty($"{Steps}.Cast<{root}, {root}>()")
            .ToList();

        string lens = parts[0] + string.Concat(parts.Skip(1).Select(part => $"\n                .Then({part})"));
        if (late)
            lens =
                $"{Steps}.Late<{root}, {names.Of(call.Leaf)}>(source => {lens}, {Literals.Of(call.Steps.Any(step => step is ScanStep { MayReachNothing: true }))})";
        output.Code.Line(call.Verb == Verb.Then ? $"return self.Then({lens});" : $"return {lens};");
    }

    private static IEnumerable<Operand> OperandsOf(Step step) =>
        step switch
        {
            IndexStep index => [index.Index],
            KeyStep key => [key.Key],
            ScanStep scan => scan.Tests,
            _ => [],
        };

    private static string Part(Step step, Output output, string source)
    {
        var (names, operands) = (output.Names, output.Operands);
        string types = $"{names.Of(step.Parent)}, {names.Of(step.Type)}";
        string Lazy(Operand operand, string method) =>
            Operands.IsConstant(operand)
                ? $"{Steps}.{method}({operands.Value(operand, source)})"
                : $"{Steps}.Lazy<{types}>(() => {Steps}.{method}({operands.Value(operand, source)}))";

        return step switch
        {
            MemberStep member => Member(member, output.Objects, types),
            IndexStep index => Lazy(index.Index, $"Index<{types}>"),
            KeyStep key => Lazy(key.Key, $"Key<{names.Arguments(key.Map)}>"),
            ScanStep scan =>
                $"{Steps}.{(scan.Items.Kind == CollectionKind.Map ? "Entries" : "Items")}<{names.Arguments(scan.Items)}>("
                    + $"{Names.Support}.Pick.{scan.Pick}, {(operands.Tests(scan, source, "item") is { } tests ? $"item => {tests}" : "null")})",
            EntryStep entry => $"{Steps}.EntryValue<{names.Of(entry.Map.Key!)}, {names.Of(step.Type)}>()",
            UnwrapStep => $"{Steps}.Unwrap<{names.Of(step.Type)}>()",
            _ => $"{Steps}.Cast<{types}>()",
        };
    }

    private static string Member(MemberStep step, Objects objects, string types)
    {
        var (statements, unfit) = objects.Copy(step, "owner", "part", "copy");
        string copy =
            $"static (owner, part) => {{ {(unfit is null ? "" : $"if ({unfit}) return null; ")}{statements} return copy; }}";
        string create = objects.Empty(step.Parent) is { } empty ? $"static () => {empty}" : "null";
        return $"{Steps}.Member<{types}>({Literals.Of(step.Member.Name)}, static owner => owner.{Literals.Name(step.Member.Name)}, {copy}, {create}, {Literals.Of(step.Type.AllowsNull())})";
    }
}
