using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using static Reshape.Tests.Design.LibrarySource;

namespace Reshape.Tests.Design;

public class LayeringTests
{
    // Lowest first.
    private static readonly string[] Layers =
    [
        "Text",
        "Errors",
        "Values",
        "Paths",
        "Execution",
        "Drafts",
        "Verbs",
        "Language",
        "Streaming",
        "Api",
        "Typed",
        "Objects",
    ];

    private static CancellationToken Stop => TestContext.Current.CancellationToken;

    [Fact]
    public void A_folder_uses_only_its_own_layer_and_those_below()
    {
        var uses = LibrarySource.Models.SelectMany(UsesIn).Distinct().ToList();

        Assert.Contains(uses, use => FolderOf(use.From) == "Language" && FolderOf(use.To) == "Paths");
        Assert.Empty(
            uses.Where(use => LayerOf(use.To) > LayerOf(use.From))
                .Select(use => $"{Path.GetRelativePath(Root, use.From)} uses {Path.GetRelativePath(Root, use.To)}")
        );
    }

    [Fact]
    public void The_core_depends_on_dotnet_alone()
    {
        var runtime = Path.GetDirectoryName(typeof(object).Assembly.Location);
        Assert.All(typeof(Value).Assembly.GetReferencedAssemblies(), name =>
            Assert.True(File.Exists(Path.Combine(runtime, $"{name.Name}.dll")), name.Name)
        );
    }

    private static IEnumerable<(string From, string To)> UsesIn(SemanticModel model) =>
        from name in model.SyntaxTree.GetRoot(Stop).DescendantNodes().OfType<SimpleNameSyntax>()
        let symbol = model.GetSymbolInfo(name, Stop).Symbol
        where symbol is not (null or INamespaceSymbol) && !name.IsVar
        let homes = symbol
            .Locations.Where(location => location.IsInSource)
            .Select(location => location.SourceTree.FilePath)
            .ToList()
        where homes.Count > 0
        select (model.SyntaxTree.FilePath, homes.MinBy(LayerOf));

    private static int LayerOf(string path) =>
        Array.IndexOf(Layers, FolderOf(path)) is >= 0 and var layer
            ? layer
            : throw new InvalidOperationException($"{path} is in no layer");
}
