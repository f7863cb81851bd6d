using System.Text;

namespace Reshape.Tests.Streaming;

public class SpillTests
{
    private static readonly string Records = string.Concat(
        Enumerable
            .Range(0, 12_000)
            .Select(i => $"{{\"id\":{i},\"k\":\"key{i * 7919 % 3000}\",\"g\":{i % 5},\"x\":{i % 97}.50}}\n")
    );

    [Theory]
    [InlineData("sort(.k, desc(.g))")]
    [InlineData("sort(.g) | uniq(.k) | take(2500)")]
    [InlineData("sort(.k) | reverse()")]
    [InlineData("uniq(.k)")]
    [InlineData("uniq(.k) | sum(.id)")]
    [InlineData("group(.k)")]
    [InlineData("group(.g, .id)")]
    [InlineData("group(each([.k, .g]), .id)")]
    [InlineData("summarize({k}, {n: count(), mean: avg(.x), last: max(.id)}) | sort(.mean)")]
    [InlineData("summarize({k}, {first: first().id, mid: median(.x), kinds: uniq(.x).count()})")]
    public void Files_are_used_and_the_bytes_are_the_same(string program)
    {
        var expected = Streams.Run(program, Records, new() { OnMerge = (_, _) => Assert.Fail("it fits in memory") });

        // The least memory makes so many files that they are merged in several passes.
        foreach (var (threads, memory) in new[] { (1, 1), (1, 100_000), (3, 100_000) })
        {
            (long Read, long Total) last = default;
            var options = new RunOptions
            {
                Threads = threads,
                ChunkBytes = 4096,
                MaxMemoryBytes = memory,
                OnMerge = (read, total) => last = (read, total),
            };

            Assert.Equal(expected, Streams.Run(program, Records, options));
            Assert.InRange(last.Read, 1, last.Total);
        }
    }

    [Fact]
    public void Tags_neither_stop_uniq_from_using_files_nor_are_lost_there()
    {
        var tags = new ProgramOptions().WithVariable("tagged", DataFormat.Yaml.Parse("[!A key1, !B key1]"));
        var pipeline = Pipeline.Parse("uniq(.id > 11000 ? $tagged[.id % 2] : .k) | map(.id) | skip(2999)", tags);
        var hasMerged = false;

        var (output, _) = Streams.TryRun(
            pipeline,
            new MemoryStream(Encoding.UTF8.GetBytes(Records)),
            new() { MaxMemoryBytes = 50_000, OnMerge = (_, _) => hasMerged = true }
        );

        Assert.Equal((true, "2999\n11001\n11002\n"), (hasMerged, output));
    }

    [Fact]
    public void A_fault_in_an_item_that_was_put_off_names_its_group()
    {
        var input = new MemoryStream(Encoding.UTF8.GetBytes(Records + "{\"k\":\"late\",\"x\":\"n/a\"}\n"));

        var (_, error) = Streams.TryRun(
            Pipeline.Parse("summarize({k}, {total: sum(.x)})"),
            input,
            new() { MaxMemoryBytes = 10_000 }
        );

        Assert.Contains("sum needs numbers", error.Message, StringComparison.Ordinal);
        Assert.Contains("""in the group {"k":"late"}""", error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void The_files_are_private_and_have_no_name_even_while_they_are_open()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "it reads /proc");
        using var scratch = new Scratch().With("a.jsonl", Records);

        var outcome = scratch.Shell(
            $$"""
            mkdir tmp; mkfifo in
            TMPDIR=$PWD/tmp {{string.Join(
                ' ',
                Scratch.Command.Select(word => $"'{word}'")
            )}} --memory 100K 'sort(.k)' <in &
            exec 9>in; cat a.jsonl >&9
            until open=$(find /proc/$!/fd -lname "$PWD/tmp/*(deleted)" | head -n 1); [[ $open ]]; do sleep 0.05; done
            stat -L -c %a "$open"
            kill -STOP $!; sleep 0.1; kill -9 $!; wait $! 2>/dev/null
            find tmp -name 'reshape*' -size +0
            """
        );

        Assert.Equal("600\n", outcome.Output);
    }

    [Theory]
    [InlineData("trap '' XFSZ; ulimit -f 20;", "too large")]
    [InlineData("export TMPDIR=$PWD/absent;", "no such folder")]
    public void A_file_that_cannot_be_written_is_status_3(string setUp, string reason)
    {
        using var scratch = new Scratch().With("a.jsonl", Records);

        // The runtime maps its own code through a file, unless it is told not to.
        var outcome = scratch.Shell($"{setUp} DOTNET_EnableWriteXorExecute=0 reshape --memory 200K 'sort(.k)' a.jsonl");

        Assert.Equal((3, ""), (outcome.Exit, outcome.Output));
        Assert.Matches($"cannot write a temporary file.*{reason}.*TMPDIR", outcome.Error);
    }

    [Fact]
    public void A_record_that_was_put_off_never_gets_a_wrong_file_name()
    {
        using var scratch = new Scratch().With("a.jsonl", Records).With("b.jsonl", "{}\n{}\n");

        var outcome = scratch.Run("--memory", "50K", "uniq(.id) | countBy(try($file))", "a.jsonl", "b.jsonl");

        Assert.Equal((4, ""), (outcome.Exit, outcome.Output));
        Assert.Contains(".file = $file", outcome.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("100M", 0)]
    [InlineData("1.5gb", 0)]
    [InlineData("4096", 0)]
    [InlineData("0", 2)]
    [InlineData("-1M", 2)]
    [InlineData("10X", 2)]
    [InlineData("M", 2)]
    public void A_size_has_a_unit_or_is_bytes(string size, int exit) =>
        Assert.Equal(exit, Scratch.RunOnce("[2,1]", $"--memory={size}", "sort()").Exit);
}
