using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Reshape.Tests.Design;

/// <summary>The core library's source as the compiler sees it, for tests of its design rules.</summary>
public static class LibrarySource
{
    private const string Usings = """
        global using System;
        global using System.Collections.Generic;
        global using System.IO;
        global using System.Linq;
        global using System.Threading;
        global using System.Threading.Tasks;
        """;

    public static string Root { get; } = Repository.PathOf(Path.Combine("src", "Reshape"));

    /// <summary>One for each file.</summary>
    public static IReadOnlyList<SemanticModel> Models { get; } = Compile();

    /// <summary>The top folder that a file is in.</summary>
    public static string FolderOf(string path) =>
        Path.GetRelativePath(Root, path).Split(Path.DirectorySeparatorChar)[0];

    private static List<SemanticModel> Compile()
    {
        var options = new CSharpParseOptions(LanguageVersion.CSharp14);
        var trees = Directory
            .GetFiles(Root, "*.cs", SearchOption.AllDirectories)
            .Where(path => FolderOf(path) is not ("bin" or "obj"))
            .Select(path => CSharpSyntaxTree.ParseText(File.ReadAllText(path), options, path))
            .ToList();
        var references = Assemblies.Platform.Where(reference =>
            !Path.GetFileName(reference.FilePath).StartsWith("Reshape", StringComparison.Ordinal)
        );
        var library = CSharpCompilation.Create(
            "Reshape",
            [CSharpSyntaxTree.ParseText(Usings, options), .. trees],
            references,
            new(OutputKind.DynamicallyLinkedLibrary, allowUnsafe: true)
        );
        return trees.ConvertAll(tree => library.GetSemanticModel(tree));
    }
}
