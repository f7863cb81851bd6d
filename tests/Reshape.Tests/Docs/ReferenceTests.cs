using System.Text;
using System.Text.RegularExpressions;
using Reshape.Language;

namespace Reshape.Tests.Docs;

public partial class ReferenceTests
{
    [Fact]
    public void The_function_reference_is_what_the_table_gives()
    {
        var text = new StringBuilder(
            "# Functions\n\n<!-- Generated from the function table: see docs/architecture.md. -->\n\n"
                + "`x.f(…)` calls `f` on `x`, and `f(…)` on the current value. [The language](language.md#functions) says what *key*, *fn* and *path* arguments take.\n"
                + "`reshape functions NAME` shows an entry in the terminal.\n"
        );
        foreach (var (title, functions) in FunctionTable.Groups)
        {
            text.Append("\n## ")
                .Append(title)
                .Append("\n\n| Function | What it gives | Example | Result |\n| --- | --- | --- | --- |\n");
            foreach (var function in functions)
            {
                string[] cells =
                [
                    Code(function.Signature),
                    function.Summary,
                    Code(function.Example),
                    Code(Pipeline.Parse(function.Example).Run(Value.Null).ToJson()),
                ];
                text.Append("| ")
                    .AppendJoin(" | ", cells.Select(cell => cell.Replace("|", "\\|", StringComparison.Ordinal)))
                    .Append(" |\n");
            }
        }
        if (Environment.GetEnvironmentVariable("RESHAPE_WRITE_REFERENCE") == "1")
            File.WriteAllText(Repository.PathOf("docs/functions.md"), text.ToString());
        Assert.True(
            text.ToString() == Page.Text("docs/functions.md"),
            "docs/functions.md is out of date: run this test with RESHAPE_WRITE_REFERENCE=1"
        );
    }

    [Fact]
    public void Each_function_has_one_row_whose_example_calls_it()
    {
        Assert.Distinct(FunctionTable.All.Select(function => function.Name));
        Assert.All(FunctionTable.All, function =>
            Assert.Contains($"{function.Name}(", function.Example, StringComparison.Ordinal)
        );
    }

    [Fact]
    public void The_manual_names_every_command_and_option()
    {
        var manual = string.Concat(Page.Names.Select(Page.Text));
        Assert.All(Cli.Command.Named.Append(Cli.RunCommand.Command), command =>
        {
            Assert.Contains(command.Title, manual, StringComparison.Ordinal);
            Assert.All(command.AllOptions, option => Assert.Contains(option.Name, manual, StringComparison.Ordinal));
        });
    }

    [Theory]
    [MemberData(nameof(Page.All), MemberType = typeof(Page))]
    public void Links_lead_to_files_and_headings_that_are_there(string page)
    {
        Assert.All(Link().Matches(Code().Replace(Page.Text(page), "")), link =>
        {
            var target = link.Groups[1].Value is { Length: > 0 } file
                ? Path.Combine(Path.GetDirectoryName(page), file)
                : page;
            Assert.True(Path.Exists(Repository.PathOf(target)), $"{link} leads nowhere");
            if (link.Groups[2].Success)
                Assert.Contains(
                    link.Groups[2].Value,
                    Page.Text(target).Split('\n').Where(line => line.StartsWith('#')).Select(Anchor)
                );
        });
    }

    private static string Code(string text) => text.Contains('`') ? $"`` {text} ``" : $"`{text}`";

    private static string Anchor(string heading) =>
        string.Concat(
            heading
                .TrimStart('#', ' ')
                .ToLowerInvariant()
                .Replace(' ', '-')
                .Where(c => char.IsLetterOrDigit(c) || c == '-')
        );

    [GeneratedRegex(@"\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)")]
    private static partial Regex Link();

    [GeneratedRegex(@"```.*?```|`[^`\n]*`", RegexOptions.Singleline)]
    private static partial Regex Code();
}
