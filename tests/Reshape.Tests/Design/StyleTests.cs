namespace Reshape.Tests.Design;

/// <summary>The rules of layout that the formatter does not settle.</summary>
public class StyleTests
{
    private const int Columns = 120;

    [Fact]
    public void A_comment_fits_the_width_of_the_code()
    {
        var comments = (
            from folder in new[] { "src", "tests", "benchmarks", "samples" }
            from path in Directory.GetFiles(Repository.PathOf(folder), "*.cs", SearchOption.AllDirectories)
            where !path.Split(Path.DirectorySeparatorChar).Contains("obj")
            from line in File.ReadLines(path).Index()
            where line.Item.TrimStart().StartsWith("//", StringComparison.Ordinal)
            select (Place: $"{path}:{line.Index + 1}", Text: line.Item)
        ).ToList();

        Assert.NotEmpty(comments);
        Assert.Empty(comments.Where(comment => comment.Text.Length > Columns).Select(comment => comment.Place));
    }
}
