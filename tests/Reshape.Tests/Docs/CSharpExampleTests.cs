using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Reshape.Generator;

namespace Reshape.Tests.Docs;

public partial class CSharpExampleTests
{
    private const string Usings =
        "global using System; global using System.Collections.Generic; global using System.IO; global using System.Linq; "
        + "global using System.Threading; global using System.Threading.Tasks; global using Reshape;";

    private static readonly CSharpParseOptions Language = new CSharpParseOptions(
        LanguageVersion.CSharp14
    ).WithFeatures([new("InterceptorsNamespaces", "Reshape.Typed.Generated")]);

    public static TheoryData<string, int> Blocks =>
        [.. Page.Names.SelectMany(page => Page.Blocks(page, "csharp").Select((_, i) => (page, i + 1)))];

    private static CancellationToken Stop => TestContext.Current.CancellationToken;

    // A block is a whole program. It prints the comments that end its WriteLine lines, and then any "// => text" lines;
    // or it starts with the compile error that it gives.
    [Theory]
    [MemberData(nameof(Blocks))]
    public void Each_program_prints_what_its_comments_say(string page, int block)
    {
        var code = Page.Blocks(page, "csharp")[block - 1];
        var name = $"Example{Guid.NewGuid():N}";
        var program = CSharpCompilation.Create(
            name,
            [Parse(Usings), Parse(code)],
            Assemblies.Platform,
            new(OutputKind.ConsoleApplication, nullableContextOptions: NullableContextOptions.Enable)
        );
        CSharpGeneratorDriver
            .Create([new TypedGenerator().AsSourceGenerator()], parseOptions: Language)
            .RunGeneratorsAndUpdateCompilation(program, out var generated, out var refusals, Stop);
        var image = new MemoryStream();
        var errors = refusals
            .Concat(generated.Emit(image, cancellationToken: Stop).Diagnostics)
            .Where(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error)
            .ToList();
        if (ExpectedError().Match(code) is { Success: true } expected)
        {
            Assert.Contains(expected.Groups[1].Value, errors.Select(error => error.Id));
            return;
        }
        Assert.True(errors.Count == 0, $"{code}\n{string.Join('\n', errors)}");

        var outcome = Run(name, image.ToArray());
        Assert.True(outcome.Exit == 0, $"{code}\n{outcome.Error}");
        Assert.Equal(
            string.Concat(Printed().Matches(code).Select(line => line.Groups[1].Value + "\n")),
            outcome.Output.ReplaceLineEndings("\n")
        );
    }

    private static SyntaxTree Parse(string code) => CSharpSyntaxTree.ParseText(code, Language, cancellationToken: Stop);

    // It runs from beside the tests, where the libraries are.
    private static Outcome Run(string name, byte[] image)
    {
        var path = Path.Combine(AppContext.BaseDirectory, $"{name}.dll");
        File.WriteAllBytes(path, image);
        try
        {
            using var scratch = Page.WithSamples();
            return Scratch.Finish(
                scratch.StartProgram([
                    "dotnet",
                    "exec",
                    "--runtimeconfig",
                    Path.Combine(AppContext.BaseDirectory, "Reshape.Tests.runtimeconfig.json"),
                    path,
                ])
            );
        }
        finally
        {
            File.Delete(path);
        }
    }

    [GeneratedRegex(@"^// error (\w+)")]
    private static partial Regex ExpectedError();

    [GeneratedRegex(@"(?:Console\.WriteLine\(.*?\); +// |^ *// => )(.*)$", RegexOptions.Multiline)]
    private static partial Regex Printed();
}
