namespace Reshape.Tests.Command;

/// <summary>--partial and --combine. The agreement test holds each verb's halves to the whole.</summary>
public class PartitionTests
{
    private const string Summary =
        "summarize({k}, {mean: avg(.x), kinds: uniq(.x).count(), from: min(.at.toDate())}) | sort(.from)";

    // The dates are in another order as text, and the sum is not that of doubles.
    private static readonly string[] Lines =
    [
        """{"k":"a","x":0.1,"at":"2024-03-01T09:00:00.5Z"}""",
        """{"k":"é","x":2.50,"at":"2024-03-01T09:00:00.2Z"}""",
        """{"k":"a","x":0.2,"at":"2024-03-01T09:00:00Z"}""",
        """{"k":"a","x":0.10,"at":"2024-03-02T00:00:00Z"}""",
    ];

    [Theory]
    [InlineData(Summary)]
    [InlineData("sum(.x) / count()")]
    [InlineData("filter(.x < 1) | pick(.x)")]
    [InlineData(".[?.x < 1].x | sum()")]
    [InlineData("{spread: stddev(.x), mid: median(.x), best: maxBy(.x), n: countBy(.k)}")]
    [InlineData("{n: count(), bad: count() > 9 ? sum(.k) : 0}")]
    [InlineData("sort(desc(.x)) | take(2)")]
    [InlineData("uniq(.k) | map(.x) | join(\"+\")")]
    public void The_halves_give_what_one_run_gives(string program)
    {
        using var scratch = Partitions().With("program", program);

        var outcome = scratch.Shell(
            "for part in empty one rest empty; do reshape --partial -f program <$part; done | reshape --combine -f program"
        );

        Assert.Equal(scratch.Run(program, "all.jsonl"), outcome);
        Assert.Equal(0, outcome.Exit);
    }

    [Fact]
    public void A_summary_passes_on_groups_and_not_records()
    {
        var records = string.Concat(Enumerable.Range(0, 1000).Select(i => $"{{\"k\":{i % 2},\"x\":{i}}}\n"));

        var state = Scratch.RunOnce(records, "--partial", "summarize({k}, {mean: avg(.x)})").Output;

        Assert.InRange(state.Length, 1, 300);
    }

    [Fact]
    public void A_table_comes_out_as_it_went_in_and_a_column_of_two_types_gets_a_warning()
    {
        using var scratch = new Scratch().With("a.csv", "k;x\n7;1,5\n").With("b.csv", "k;x\nb;2,5\n");

        var outcome = scratch.Shell(
            "for part in *.csv; do reshape --partial 'sort(.x)' $part; done | reshape --combine 'sort(.x)'"
        );

        Assert.Equal("k;x\n7;1,5\nb;2,5\n", outcome.Output);
        Assert.Contains(
            "\"k\" was read as numbers in one partition and as text in another",
            outcome.Error,
            StringComparison.Ordinal
        );
    }

    [Theory]
    [InlineData("id,tip\n3,\n", "\"tip\" was read as numbers in one partition and as empty text")]
    [InlineData("3,4\n5,6\n", "different columns")]
    [InlineData("id,tip\n", "^$")]
    public void Partitions_of_a_table_that_were_not_read_alike_get_a_warning(string second, string warning)
    {
        using var scratch = new Scratch().With("a.csv", "id,tip\n1,5\n").With("b.csv", second);

        var outcome = scratch.Shell(
            "for part in *.csv; do reshape --quiet --partial 'count(.tip)' $part; done | reshape --combine 'count(.tip)'"
        );

        Assert.Matches(warning, outcome.Error);
    }

    [Theory]
    [InlineData("--strings")]
    [InlineData("--raw-cells")]
    public void A_table_is_written_with_the_options_that_it_was_read_with(string option)
    {
        using var scratch = new Scratch().With("a.csv", "a,b\n1,=1+2\n");

        var outcome = scratch.Shell($"reshape {option} --partial . a.csv | reshape --combine .");

        Assert.Equal(scratch.Run(option, ".", "a.csv").Output, outcome.Output);
    }

    [Fact]
    public void A_setting_that_the_program_names_must_be_the_same_in_both_halves()
    {
        using var scratch = Partitions().With("program", "take($env.N.number()) | count()");

        var outcome = scratch.Shell(
            "N=2 reshape --partial -f program rest >state; for n in 2 3; do N=$n M=1 reshape --combine -f program state; done"
        );

        Assert.Equal((3, "2\n"), (outcome.Exit, outcome.Output));
    }

    [Fact]
    public void A_file_with_no_state_gets_a_warning()
    {
        using var scratch = Partitions();

        Assert.Contains(
            "empty holds no state",
            scratch.Run("--combine", "count()", "empty").Error,
            StringComparison.Ordinal
        );
    }

    [Theory]
    [InlineData("reduce((t, r) => t + r.x, 0)", "reduce needs all the items in one place")]
    [InlineData("map((r, i) => i)", "map needs the position")]
    [InlineData("reverse()", "needs the whole input")]
    [InlineData("map($file)", "$file")]
    [InlineData("filter(.at < $now)", "$now")]
    public void A_program_that_cannot_be_split_is_refused(string program, string reason)
    {
        foreach (var half in (string[])["--partial", "--combine"])
        {
            var outcome = Scratch.RunOnce(Lines[0], half, program);

            Assert.Equal((2, ""), (outcome.Exit, outcome.Output));
            Assert.Contains(reason, outcome.Error, StringComparison.Ordinal);
        }
    }

    [Theory]
    [InlineData("reshape --partial 'avg(.x)' --arg v 1 rest", "another program")]
    [InlineData("reshape --partial 'sum(.x)' --arg v 2 rest", "another program")]
    [InlineData("sed '1s/\"reshape\":\"/&0./' state", "comes from version")]
    [InlineData("sed '$d' state", "incomplete")]
    [InlineData("sed 2d state", "incomplete")]
    [InlineData("reshape --partial 'sum(.x)' --arg v 1 <<<'{\"x\":\"a\"}' 2>/dev/null; cat state", "incomplete")]
    [InlineData("cat rest", "not the start")]
    public void State_that_does_not_belong_is_refused(string source, string reason)
    {
        using var scratch = Partitions();

        var outcome = scratch.Shell(
            $"reshape --partial 'sum(.x)' --arg v 1 rest -o state; {{ {source}; }} | reshape --combine 'sum(.x)' --arg v 1"
        );

        Assert.Equal((3, ""), (outcome.Exit, outcome.Output));
        Assert.Contains(reason, outcome.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("parallel", "parallel/run")]
    [InlineData("spark-submit", "spark/run")]
    public void An_engine_runs_a_whole_program(string engine, string sample)
    {
        var records = Enumerable
            .Range(0, 40_000)
            .Select(i => Lines[i * i % 7 % 4].Replace("\"x\":0", $"\"x\":{i % 50}", StringComparison.Ordinal) + "\n");
        using var scratch = new Scratch().With("a.jsonl", string.Concat(records)).With("program", Summary);
        scratch.Require(engine);
        scratch.With(
            "bin/reshape",
            $"#!/bin/sh\nexec {string.Join(' ', Scratch.Command.Select(word => $"'{word}'"))} \"$@\"\n"
        );

        var outcome = scratch.Shell(
            $"chmod +x bin/reshape; unset -f reshape; PATH=$PWD/bin:$PATH '{Repository.PathOf($"samples/{sample}")}' program a.jsonl"
        );

        Assert.Equal((0, scratch.Run(Summary, "a.jsonl").Output), (outcome.Exit, outcome.Output));
    }

    private static Scratch Partitions() =>
        new Scratch()
            .With("empty", "")
            .With("one", Lines[0])
            .With("rest", string.Join('\n', Lines[1..]))
            .With("all.jsonl", string.Join('\n', Lines));
}
