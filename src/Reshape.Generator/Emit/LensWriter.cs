using Microsoft.CodeAnalysis;

namespace Reshape.Generator;

/// <summary>The body of <c>Lens.Of</c> and <c>Then</c>: it joins the library's steps.</summary>
internal static class LensWriter
{
    private const string Steps = Names.Support + ".Steps";

    public static void Write(Output output)
    {
        var call = output.Call;
        var names = output.Names;
        string root = names.Of(call.Root);
        // If an index, key or test reads the source, as in s.Items[s.Selected], the lens is made anew for each source.
        bool usesSource = call.Steps.SelectMany(OperandsOf).Any(output.Operands.UsesSource);
        string source = usesSource ? "source" : $"default({root})";
        var parts = call
            .Steps.Select(step => Part(step, output, source))
            .DefaultIfEmpty($"{Steps}.Cast<{root}, {root}>()")
            .ToList();

        string lens = parts[0] + string.Concat(parts.Skip(1).Select(part => $"\n                .Then({part})"));
        if (Shortcuts(output) is { } shortcuts)
            lens = $"{Steps}.Direct<{root}, {names.Of(call.Leaf)}>({lens},\n                {shortcuts})";
        if (usesSource)
        {
            bool mayReachNothing = call.Steps.Any(step => step is ScanStep { MayReachNothing: true });
            lens = $"{Steps}.Late<{root}, {names.Of(call.Leaf)}>(source => {lens}, {Literals.Of(mayReachNothing)})";
        }
        output.Code.Line(call.Verb == Verb.Then ? $"return self.Then({lens});" : $"return {lens};");
    }

    /// <summary>
    /// For a path of plain members: code that tests its parents, reads it and copies it. Otherwise null.
    /// </summary>
    private static string? Shortcuts(Output output)
    {
        var steps = output.Call.Steps.OfType<MemberStep>().Where(IsPlain).ToList();
        if (steps.Count == 0 || steps.Count < output.Call.Steps.Count)
            return null;

        List<string> places = ["owner"];
        foreach (var step in steps)
            places.Add($"{places[places.Count - 1]}.{Literals.Name(step.Member.Name)}");
        string copies = "";
        string part = "part";
        for (int n = steps.Count - 1; n >= 0; n--)
        {
            var (statements, cannotCopy) = output.Objects.Copy(steps[n], places[n], part, $"copy{n}");
            if (cannotCopy is not null)
                return null;
            copies += statements + " ";
            part = $"copy{n}";
        }

        var parents = places.Take(steps.Count).Where((_, n) => !steps[n].Parent.IsValueType);
        string reaches = string.Join(" && ", parents.Select(parent => $"{parent} is not null").DefaultIfEmpty("true"));
        return $"static owner => {reaches}, static owner => {places[steps.Count]}, static (owner, part) => {{ {copies}return copy0; }}";
    }

    // The shortcuts read a member more than once.
    private static bool IsPlain(MemberStep step) => !Objects.MayRunOwnSetter(step.Member);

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
        var names = output.Names;
        var operands = output.Operands;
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
            ScanStep scan => Scan(scan, output, source),
            EntryStep entry => $"{Steps}.EntryValue<{names.Of(entry.Map.Key!)}, {names.Of(step.Type)}>()",
            UnwrapStep => $"{Steps}.Unwrap<{names.Of(step.Type)}>()",
            _ => $"{Steps}.Cast<{types}>()",
        };
    }

    private static string Scan(ScanStep scan, Output output, string source)
    {
        string method = scan.Items.Kind == CollectionKind.Map ? "Entries" : "Items";
        string types = output.Names.Arguments(scan.Items);
        string test = output.Operands.Tests(scan, source, "item") is { } tests ? $"item => {tests}" : "null";
        return $"{Steps}.{method}<{types}>({Names.Support}.Pick.{scan.Pick}, {test})";
    }

    private static string Member(MemberStep step, Objects objects, string types)
    {
        var (statements, cannotCopy) = objects.Copy(step, "owner", "part", "copy");
        string guard = cannotCopy is null ? "" : $"if ({cannotCopy}) return null; ";
        string get = $"static owner => owner.{Literals.Name(step.Member.Name)}";
        string copy = $"static (owner, part) => {{ {guard}{statements} return copy; }}";
        string create = objects.Empty(step.Parent) is { } empty ? $"static () => {empty}" : "null";
        string nullable = Literals.Of(step.Type.AllowsNull());
        return $"{Steps}.Member<{types}>({Literals.Of(step.Member.Name)}, {get}, {copy}, {create}, {nullable})";
    }
}
