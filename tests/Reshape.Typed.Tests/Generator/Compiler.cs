using System.Collections.Immutable;
using System.Runtime.Loader;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;
using Reshape.Generator;

namespace Reshape.Typed.Tests;

/// <summary>
/// Builds source text as a consumer's project would. The types in <c>Models.cs</c> are there, as those of another
/// assembly.
/// </summary>
internal static class Compiler
{
    private const string Usings = """
        global using System;
        global using System.Collections.Generic;
        global using System.Linq;
        global using Reshape.Typed;
        global using Reshape.Typed.Tests;
        """;

    private static readonly CSharpParseOptions Options = new CSharpParseOptions(LanguageVersion.CSharp14).WithFeatures([
        new("InterceptorsNamespaces", "Reshape.Typed.Generated"),
    ]);

    private static readonly CSharpCompilation Empty = CSharpCompilation.Create(
        "Consumer",
        [Parse(Usings, "Usings.cs")],
        ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!)
            .Split(Path.PathSeparator)
            .Where(path =>
                Path.GetFileName(path) is "Reshape.dll" or "Reshape.Typed.Tests.dll"
                || Path.GetFileName(path).StartsWith("System.", StringComparison.Ordinal)
            )
            .Select(path => MetadataReference.CreateFromFile(path)),
        new(OutputKind.ConsoleApplication, nullableContextOptions: NullableContextOptions.Enable)
    );

    private static CancellationToken Stop => TestContext.Current.CancellationToken;

    public static SyntaxTree Parse(string text, string path) =>
        CSharpSyntaxTree.ParseText(text, Options, path, cancellationToken: Stop);

    /// <summary>A program of top-level statements, with a <c>state</c> to work on.</summary>
    public static CSharpCompilation Program(string code) =>
        Empty.AddSyntaxTrees(Parse($"var state = State.Sample;\n{code}", "Program.cs"));

    public static GeneratorDriver Driver(params IIncrementalGenerator[] others) =>
        CSharpGeneratorDriver.Create(
            others.Prepend(new TypedGenerator()).Select(GeneratorExtensions.AsSourceGenerator),
            parseOptions: Options,
            driverOptions: new(default, trackIncrementalGeneratorSteps: true)
        );

    /// <summary>Errors and warnings. As in a build, an error from a generator ends it.</summary>
    public static async Task<ImmutableArray<Diagnostic>> Diagnose(
        Compilation program,
        params IIncrementalGenerator[] others
    )
    {
        Driver(others).RunGeneratorsAndUpdateCompilation(program, out var generated, out var found, Stop);
        if (found.IsEmpty)
            found = await generated.WithAnalyzers([new TypedAnalyzer()]).GetAllDiagnosticsAsync(Stop);
        return [.. found.Where(diagnostic => diagnostic.Severity >= DiagnosticSeverity.Warning)];
    }

    /// <summary>Runs a program that returns a number.</summary>
    public static int Run(Compilation program)
    {
        Driver().RunGeneratorsAndUpdateCompilation(program, out var generated, out var refusals, Stop);
        using var image = new MemoryStream();
        Assert.Empty(
            refusals.Concat(
                generated
                    .Emit(image, cancellationToken: Stop)
                    .Diagnostics.Where(diagnostic => diagnostic.Severity >= DiagnosticSeverity.Warning)
            )
        );
        image.Position = 0;
        return (int)
            new AssemblyLoadContext(null, isCollectible: true)
                .LoadFromStream(image)
                .EntryPoint!.Invoke(null, [Array.Empty<string>()])!;
    }
}
