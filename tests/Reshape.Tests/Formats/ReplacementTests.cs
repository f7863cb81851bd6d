using System.Diagnostics;
using System.Text;

namespace Reshape.Tests.Formats;

/// <summary>A file is replaced whole or not at all, and stays what it was in every other way.</summary>
public sealed class ReplacementTests : IDisposable
{
    private static readonly Func<Value, Value> SetA = Pipeline.Parse(".a = 'é'").Run;

    private readonly Scratch _scratch = new();

    private string[] Names =>
        [.. Directory.GetFileSystemEntries(_scratch.Folder).Select(Path.GetFileName).Order(StringComparer.Ordinal)];

    [Theory]
    [InlineData(65001, "\ufeff")]
    [InlineData(1200, "\ufeff")]
    [InlineData(1201, "")]
    [InlineData(12000, "\ufeff")]
    [InlineData(1252, "")]
    public void The_encoding_and_line_ends_stay(int page, string mark)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(page) ?? Encoding.GetEncoding(page);
        var path = _scratch.With("a.yaml", encoding.GetBytes(mark + "b: ü\r\n")).PathOf("a.yaml");
        Assert.True(DataFile.Edit(path, SetA));
        Assert.Equal(encoding.GetBytes(mark + "b: ü\r\na: é\r\n"), File.ReadAllBytes(path));
        DataFile.Write(path, Value.Object(("c", "ö")));
        Assert.Equal(encoding.GetBytes(mark + "c: ö\r\n"), File.ReadAllBytes(path));
    }

    [Fact]
    public void Compression_stays_and_a_cell_keeps_its_own_line_break()
    {
        var path = _scratch.With("a.csv.gz", DecodingTests.Gzip("a\r\n1\r\n"u8.ToArray())).PathOf("a.csv.gz");
        DataFile.Write(path, [Value.Object(("a", "x\ny"))]);
        DataFile.Edit(path, Pipeline.Parse("push({a: 'z'})").Run);
        using var text = new StreamReader(
            new System.IO.Compression.GZipStream(File.OpenRead(path), System.IO.Compression.CompressionMode.Decompress)
        );
        Assert.Equal("a\r\n\"x\ny\"\r\nz\r\n", text.ReadToEnd());
    }

    [Fact]
    public void Text_that_the_encoding_lacks_changes_nothing()
    {
        byte[] original = [.. "a: "u8, 0xE9];
        var path = _scratch.With("a.yaml", original).With("mixed.yaml", [.. original, .. "\nb: é"u8]).PathOf("a.yaml");
        Assert.Contains(
            "windows-1252",
            Assert.Throws<ReshapeDataException>(() => DataFile.Edit(path, _ => "中")).Message,
            StringComparison.Ordinal
        );
        Assert.Contains(
            "--reformat",
            Assert.Throws<ReshapeDataException>(() => DataFile.Edit(_scratch.PathOf("mixed.yaml"), _ => 1)).Message,
            StringComparison.Ordinal
        );
        Assert.Equal(original, File.ReadAllBytes(path));
        Assert.Equal(["a.yaml", "mixed.yaml"], Names);
    }

    [Fact]
    public void An_unchanged_file_is_not_rewritten()
    {
        var (path, then) = (
            _scratch.With("a.yaml", "a: é\n").PathOf("a.yaml"),
            new DateTime(2001, 1, 1, 0, 0, 0, DateTimeKind.Utc)
        );
        File.SetLastWriteTimeUtc(path, then);
        Assert.False(DataFile.Edit(path, SetA));
        DataFile.Write(path, DataFile.Read(path));
        Assert.Equal(then, File.GetLastWriteTimeUtc(path));
        Assert.Equal(["a.yaml"], Names);
    }

    [Fact]
    public void What_another_program_wrote_meanwhile_is_not_overwritten()
    {
        var path = _scratch.With("a.json", "{}").PathOf("a.json");
        Assert.Throws<IOException>(() =>
            DataFile.Edit(path, value => _scratch.With("a.json", "[1, 2]") is { } ? SetA(value) : default)
        );
        Assert.Equal("[1, 2]", _scratch.Read("a.json"));
        Assert.Equal(["a.json"], Names);
    }

    [Fact]
    public void Links_and_permissions_stay()
    {
        var outcome = _scratch
            .With("real/a.json", "{\"a\":1}")
            .Shell(
                """
                mkdir real/sub; ln -s ../a.json real/sub/link.json; ln -s real/sub linked; chmod 640 real/a.json; ln real/a.json hard.json
                reshape -i '.a = .a + 1' linked/link.json real/a.json
                cat real/a.json; test -L real/sub/link.json && ls -l real/a.json | cut -c1-10
                """
            );
        Assert.Equal("{\"a\":2}-rw-r-----\n", outcome.Output);
        Assert.Contains("hard links", outcome.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void A_device_or_a_pipe_is_written_to_and_not_replaced()
    {
        var outcome = _scratch.Shell(
            """
            mkfifo pipe; cat pipe & reshape -n 1 -o pipe; wait; test -p pipe && echo pipe
            reshape -n 2 -o /dev/stdout
            reshape -i . pipe; echo $?
            """
        );
        Assert.Equal("1\npipe\n2\n3\n", outcome.Output);
        Assert.False(Reshape.Formats.Files.FileStatus.Of("/dev/null").IsRegular);
    }

    [Fact]
    public void A_write_that_fails_is_exit_3_and_leaves_the_file()
    {
        // The runtime's double mapping of code needs a file, which the limit would refuse too.
        var outcome = _scratch
            .With("a.json", "{}")
            .Shell(
                """export DOTNET_EnableWriteXorExecute=0; ulimit -f 64; reshape -i '.a = "".padStart(200000, "x")' a.json"""
            );
        Assert.Equal((3, "error: cannot write a.json: the file is too large\n"), (outcome.Exit, outcome.Error));
        Assert.Equal("{}", _scratch.Read("a.json"));
        Assert.Equal(["a.json"], Names);
    }

    [Theory]
    [InlineData("KILL")]
    [InlineData("TERM")]
    [InlineData("INT")]
    public void A_command_that_is_killed_during_an_edit_leaves_the_old_file_or_the_new(string signal)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "it needs signals");
        var old = string.Concat(Enumerable.Repeat("{\"a\":1}\n", 300_000));
        using var process = _scratch.With("a.jsonl", old).Start("-i", "--reformat", "map(set(.a, 2))", "a.jsonl");
        while (
            !process.HasExited
            && !new DirectoryInfo(_scratch.Folder).GetFiles(".reshape-*").Any(file => file.Exists && file.Length > 0)
        )
            Thread.Sleep(1);
        Kill(process, signal);
        Assert.Contains(_scratch.Read("a.jsonl"), new[] { old, old.Replace('1', '2') });
    }

    [Theory]
    [InlineData("KILL", 2)]
    [InlineData("TERM", 1)]
    [InlineData("INT", 1)]
    public void A_command_that_is_stopped_halfway_takes_its_unfinished_file_away_if_it_can(string signal, int filesLeft)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "it needs signals");
        using var process = _scratch.With("out.jsonl", "old").Start("-l", "filter(true)", "-o", "out.jsonl");
        process.StandardInput.WriteLine("{\"a\":1}");
        while (
            !process.HasExited
            && !new DirectoryInfo(_scratch.Folder).GetFiles(".reshape-*").Any(file => file.Length > 0)
        )
            Thread.Sleep(1);
        Kill(process, signal);
        Assert.Equal(("old", filesLeft), (_scratch.Read("out.jsonl"), Names.Length));
    }

    public void Dispose() => _scratch.Dispose();

    private void Kill(Process process, string signal)
    {
        if (signal == "KILL")
            process.Kill();
        else
            _scratch.Shell($"kill -{signal} {process.Id}");
        Assert.True(process.WaitForExit(TimeSpan.FromMinutes(1)));
    }
}
