using System.Text.RegularExpressions;

namespace Reshape.Tests.Docs;

/// <summary>The README and the pages of the manual.</summary>
public static partial class Page
{
    public static TheoryData<string> All => [.. Names];

    public static IEnumerable<string> Names =>
        Directory
            .GetFiles(Repository.PathOf("docs"), "*.md")
            .Select(path => $"docs/{Path.GetFileName(path)}")
            .Order()
            .Prepend("README.md");

    public static string Text(string page) => File.ReadAllText(Repository.PathOf(page)).ReplaceLineEndings("\n");

    public static string[] Blocks(string page, string language) =>
        [
            .. Fence()
                .Matches(Text(page))
                .Where(block => block.Groups[1].Value == language)
                .Select(block => block.Groups[2].Value),
        ];

    /// <summary>A folder like the root of a clone, as far as the examples need one.</summary>
    public static Scratch WithSamples()
    {
        var scratch = new Scratch();
        foreach (var sample in Directory.GetFiles(Repository.PathOf("samples")))
            scratch.With($"samples/{Path.GetFileName(sample)}", File.ReadAllBytes(sample));
        return scratch;
    }

    [GeneratedRegex(@"^```(\w*)\n(.*?)^```$", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex Fence();
}
