namespace Reshape.Tests.Command;

/// <summary>The command among other programs.</summary>
public sealed class ShellTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void It_stops_quietly_when_its_reader_goes_away() =>
        Assert.Equal(
            new(0, "1\n0\n", ""),
            _scratch.Shell("yes '{\"a\":1}' 2>/dev/null | reshape .a | head -n 1; echo ${PIPESTATUS[1]}")
        );

    [Fact]
    public void A_full_disk_is_a_failure_of_output()
    {
        Assert.SkipUnless(File.Exists("/dev/full"), "it needs /dev/full");
        Assert.Equal(
            new(3, "", "error: cannot write to standard output: No space left on device\n"),
            _scratch.Shell("reshape -n 1 > /dev/full")
        );
    }

    [Fact]
    public void It_shares_an_output_file_with_other_programs() =>
        Assert.Equal("a\n1\nb\n", _scratch.Shell("{ echo a; reshape -n 1; echo b; } > out; cat out").Output);

    [Fact]
    public async Task With_lines_each_result_comes_before_the_next_record_is_sent()
    {
        var process = _scratch.Start("-l", "map(.n + 1)");
        for (var n = 0; n < 3; n++)
        {
            await process.StandardInput.WriteLineAsync($"{{\"n\":{n}}}");
            Assert.Equal(
                $"{n + 1}",
                await process
                    .StandardOutput.ReadLineAsync(TestContext.Current.CancellationToken)
                    .AsTask()
                    .WaitAsync(TimeSpan.FromSeconds(60), TestContext.Current.CancellationToken)
            );
        }
        Assert.Equal(0, Scratch.Finish(process).Exit);
    }

    [Fact]
    public void Under_GNU_parallel_it_gives_the_same_records_and_summaries_that_combine()
    {
        _scratch.Require("parallel");
        _scratch.With(
            "in.jsonl",
            string.Concat(Enumerable.Range(0, 3000).Select(i => $"{{\"k\":{i % 7},\"n\":{i}}}\n"))
        );
        _scratch
            .With("each", "filter(.n % 3 == 0) | set(.twice, .n * 2)")
            .With("part", "summarize({k}, {sum: sum(.n), n: count()})");
        const string Parallel =
            "PARALLEL_HOME=. PARALLEL_SHELL=bash parallel --will-cite -k --pipepart --block 15k -a in.jsonl";

        var whole = _scratch.Shell("reshape -f each in.jsonl; reshape 'summarize({k}, {mean: avg(.n)})' in.jsonl");
        var inParts = _scratch.Shell(
            $"{Parallel} reshape -l -f each; {Parallel} reshape -l -f part | tee parts | reshape -l 'summarize({{k}}, {{mean: sum(.sum) / sum(.n)}})'"
        );

        Assert.Equal(1007, whole.Output.Count('\n'));
        Assert.InRange(_scratch.Read("parts").Count('\n'), 14, 100);
        Assert.Equal(whole, inParts);
    }

    [Theory]
    [InlineData("reshape desc", "describe")]
    [InlineData("reshape . --to jsonl --comp", "--compact")]
    [InlineData("reshape . --to ta", "table")]
    [InlineData("reshape functions summ", "summarize")]
    public void Bash_completes(string line, string expected) =>
        Assert.Equal(
            expected + "\n",
            _scratch
                .Shell(
                    $"source <(reshape completion bash); COMP_WORDS=({line}); COMP_CWORD={line.Count(' ')}; _reshape; echo ${{COMPREPLY[@]}}"
                )
                .Output
        );
}
