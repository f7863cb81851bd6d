namespace Reshape.Tests.Command;

/// <summary>Every command that writes data, with every format that it can be asked for.</summary>
public class OutputFormatTests
{
    private static readonly string[] Formats = ["json", "jsonl", "csv", "tsv", "yaml", "toml", "env", "table"];

    [Theory]
    [InlineData(". a.json", 0, false)]
    [InlineData("diff a.json b.json --as patch", 1, true)]
    [InlineData("patch a.json patch.json", 0, false)]
    [InlineData("merge a.json b.json", 0, false)]
    [InlineData("validate schema.json a.json", 1, true)]
    [InlineData("env map.json a.env", 0, false)]
    [InlineData("describe a.json", 0, true)]
    public void The_result_is_written_or_else_refused_aloud(string command, int exit, bool givesList)
    {
        using var scratch = new Scratch()
            .With("a.json", """{"colour": "red"}""")
            .With("b.json", """{"colour": "blue"}""")
            .With("patch.json", """[{"op": "add", "path": "/n", "value": 1}]""")
            .With("schema.json", """{"colour": "number"}""")
            .With("map.json", """{"C": {"keypath": "colour"}}""")
            .With("a.env", "C=red\n");

        Parallel.ForEach(Formats, format =>
        {
            var outcome = scratch.Run([.. command.Split(' '), "--to", format]);
            if (givesList && format is "toml" or "env")
            {
                Assert.Equal((4, ""), (outcome.Exit, outcome.Output));
                Assert.Contains("but the result is an array", outcome.Error);
                return;
            }
            Assert.Equal((exit, ""), (outcome.Exit, outcome.Error));
            Assert.Contains("colour", outcome.Output, StringComparison.OrdinalIgnoreCase);
        });

        // A table is the one format that holds everything back until the end.
        Assert.Equal(exit, scratch.Run([.. command.Split(' '), "-o", "out.csv"]).Exit);
        Assert.Contains("colour", scratch.Read("out.csv"));
    }

    [Fact]
    public void A_diff_as_text_says_that_it_ignores_the_extension_of_its_file()
    {
        using var scratch = new Scratch().With("a.json", "1").With("b.json", "2");
        Assert.Contains("not as csv", scratch.Run("diff", "a.json", "b.json", "-o", "out.csv").Error);
    }
}
