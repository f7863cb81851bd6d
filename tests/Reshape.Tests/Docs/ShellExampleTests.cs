using System.Text.RegularExpressions;

namespace Reshape.Tests.Docs;

public partial class ShellExampleTests
{
    public static TheoryData<string> Pages => [.. Page.Names.Where(page => Page.Blocks(page, "console").Length > 0)];

    // A command goes on in the lines that start with "> ". What it prints on either stream follows it.
    [Theory]
    [MemberData(nameof(Pages))]
    public void Each_command_prints_what_the_page_shows(string page)
    {
        using var scratch = Page.WithSamples();
        var examples = Page.Blocks(page, "console").SelectMany(block => Example().Matches(block)).ToList();
        var commands = examples
            .Select(example => example.Groups[1].Value.Replace("\n> ", "\n", StringComparison.Ordinal))
            .ToList();

        // One shell runs them all, so that $? and variables carry over.
        var outputs = scratch
            .Shell(
                "exec 2>&1\nmark() { local status=$?; printf '\\0'; return $status; }\n"
                    + string.Concat(commands.Select(command => $"{command}\nmark\n"))
            )
            .Output.Split('\0');

        Assert.Equal(examples.Count + 1, outputs.Length);
        Assert.All(examples, (example, i) =>
            Assert.True(
                example.Groups[2].Value.TrimEnd('\n') == outputs[i].ReplaceLineEndings("\n").TrimEnd('\n'),
                $"$ {commands[i]}\nthe page shows:\n{example.Groups[2].Value}but it prints:\n{outputs[i]}"
            )
        );
    }

    [GeneratedRegex(@"^\$ (.*(?:\n> .*)*)\n((?:(?!\$ ).*\n)*)", RegexOptions.Multiline)]
    private static partial Regex Example();
}
