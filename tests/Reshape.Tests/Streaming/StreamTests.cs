using System.IO.Pipelines;
using System.Text;

namespace Reshape.Tests.Streaming;

public class StreamTests
{
    private static readonly RunOptions Lines = new() { From = DataFormat.JsonLines };

    private static CancellationToken Stop => TestContext.Current.CancellationToken;

    [Theory]
    [InlineData("take(2) | .n", "", "1\n1\n")]
    [InlineData("first().n", "", "1\n")]
    [InlineData("find(.n == 1)", "[", "{\"n\":1}\n")]
    [InlineData("filter(.n) | skip(100000) | take(1)", "", "{\"n\":1}\n")]
    [InlineData("{a: first().n, b: take(3).length}", "[", "{\"a\":1,\"b\":3}\n")]
    public void Reading_stops_once_the_answer_is_known(string program, string start, string expected)
    {
        var input = new Repeated(start, start == "" ? "{\"n\":1}\n" : "{\"n\":1},", 100_000_000);
        Assert.Equal((expected, null), Streams.TryRun(Pipeline.Parse(program), input, new() { Compact = true }));
        Assert.InRange(input.Given, 1, 50_000_000);
    }

    [Theory]
    [InlineData("filter(.k) | map({text}) | count()")]
    [InlineData("summarize({k}, {n: count(), mean: avg(.text.length) + 1, best: max(.text), one: first()})")]
    [InlineData("{n: count(), last: last()}")]
    [InlineData("sort(.text) | take(3)")]
    [InlineData("remove(..text) | update(..k, 1) | .k | count()")]
    [InlineData(".[?.k].text | uniq()")]
    public void A_program_that_streams_gathers_no_list(string program)
    {
        // Under this limit a list of all the records is refused.
        using var limits = new Limits { MaxDocumentBytes = 1000 }.Apply();
        static Repeated Input() => new("", "{\"k\":\"a\",\"text\":\"some text\"}\n", 70_000);
        Assert.Null(Streams.TryRun(Pipeline.Parse(program), Input(), Lines).Error);
        Assert.NotNull(Streams.TryRun(Pipeline.Parse($"reverse() | {program}"), Input(), Lines).Error);
    }

    [Fact]
    public void A_small_field_that_is_kept_does_not_keep_its_record_alive()
    {
        var (buffers, alive) = (new List<WeakReference>(), -1);
        var options = new ProgramOptions().WithFunction("note", record =>
        {
            buffers.Add(new WeakReference(record["text"].Buffer));
            if (buffers.Count == 500)
            {
                GC.Collect();
                alive = buffers.Count(buffer => buffer.IsAlive);
            }
            return record;
        });
        var (output, _) = Streams.TryRun(
            Pipeline.Parse("map(note() | {k}) | sort(.k) | .k | join('')", options),
            new Repeated("", "{\"k\":\"a\",\"text\":\"long\"}\n", 500),
            Lines
        );

        Assert.Equal($"\"{new string('a', 500)}\"\n", output);
        Assert.InRange(alive, 0, 2);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public async Task On_a_slow_pipe_each_result_is_written_as_soon_as_it_exists(int threads)
    {
        var (input, output) = (new Pipe(), new Pipe());
        var run = Pipeline
            .Parse("map(.n * 2)")
            .RunAsync(
                input.Reader.AsStream(),
                output.Writer.AsStream(),
                Lines with
                {
                    Threads = threads,
                    ChunkBytes = 16,
                },
                Stop
            );
        using var results = new StreamReader(output.Reader.AsStream());
        for (var n = 0; n < 30; n++)
        {
            await input.Writer.WriteAsync(Encoding.UTF8.GetBytes($"{{\"n\":{n}}}\n"), Stop);
            Assert.Equal(
                $"{n * 2}",
                await results.ReadLineAsync(Stop).AsTask().WaitAsync(TimeSpan.FromSeconds(30), Stop)
            );
        }

        // An error does not wait for more input either.
        await input.Writer.WriteAsync("{\"n\":\"x\"}\n"u8.ToArray(), Stop);
        Assert.Equal(
            31,
            (await Assert.ThrowsAsync<ReshapeDataException>(() => run.WaitAsync(TimeSpan.FromSeconds(30), Stop))).Line
        );
    }

    [Fact]
    public async Task A_run_that_is_waiting_for_input_can_be_cancelled()
    {
        using var cancel = new CancellationTokenSource();
        var run = Pipeline.Parse("count()").RunAsync(new Pipe().Reader.AsStream(), Stream.Null, Lines, cancel.Token);
        await cancel.CancelAsync();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => run);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public async Task A_failed_read_is_never_taken_for_the_end(int threads)
    {
        var input = new Repeated("", "{\"n\":1}\n", 100_000) { AtEnd = new IOException("the disk has gone") };
        await Assert.ThrowsAsync<IOException>(() =>
            Pipeline
                .Parse("count()")
                .RunAsync(input, Stream.Null, Lines with { Threads = threads, ChunkBytes = 1000 }, Stop)
        );
    }

    [Theory]
    [InlineData("{\"a\":1}\n\n{\"a\":{\"b\":2}}\n", "at a in data.json, line 3", 2)]
    [InlineData("[\n{\"a\":1},\n{\"a\":[]}]", "at [1].a in data.json, line 3", 2)]
    public void An_error_names_the_record(string input, string place, long record)
    {
        var error = Assert.Throws<ReshapeDataException>(() =>
            Streams.Run("map(.a * 2)", input, new() { FileName = "data.json" })
        );
        Assert.Contains(place, error.Message, StringComparison.Ordinal);
        Assert.Equal(record, error.Record);
    }

    [Theory]
    [InlineData("[1]\n[2]\n", "say -l")]
    [InlineData("", "say -l")]
    [InlineData("1 2 3", "say -l")]
    [InlineData("{\"a\":1},{\"a\":2}", "end of the input")]
    [InlineData("{\"a\":1}\n1-2", "end of the line")]
    [InlineData("[1, 23", "ends too early")]
    [InlineData("[1, 2]]", "end of the input")]
    public void Text_that_is_not_one_value_or_records_is_refused(string input, string words) =>
        Assert.Contains(
            words,
            Assert.Throws<ReshapeInputException>(() => Streams.Run("count()", input)).Message,
            StringComparison.Ordinal
        );

    [Fact]
    public void A_small_array_that_fails_writes_no_half_of_a_document() =>
        Assert.Equal(
            "",
            Streams.TryRun(Pipeline.Parse("map(. * 2)"), new Streams.Trickle("[1, 2, {}]"u8.ToArray(), 1)).Output
        );

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_record_larger_than_any_buffer_is_read_whole(bool canSeek)
    {
        var record = $"{{\"a\":[{string.Join(',', Enumerable.Range(0, 400_000))}]}}\n";
        var bytes = Encoding.UTF8.GetBytes(record + "{\"a\":[1]}\n" + record);
        Assert.Equal(
            ("400000\n1\n400000\n", null),
            Streams.TryRun(
                Pipeline.Parse("map(.a.length)"),
                canSeek ? new MemoryStream(bytes) : new Streams.Trickle(bytes, 5000)
            )
        );
    }

    private sealed class Repeated(string start, string record, long count) : MemoryStream
    {
        private readonly byte[] _record = Encoding.UTF8.GetBytes(record);

        public long Given { get; private set; }

        public Exception AtEnd { get; set; }

        public override bool CanSeek => false;

        public override int Read(byte[] buffer, int offset, int length)
        {
            length = (int)Math.Min(length, start.Length + (count * _record.Length) - Given);
            if (length == 0 && AtEnd is { } failure)
            {
                AtEnd = null;
                throw failure;
            }
            for (var i = 0; i < length; i++, Given++)
                buffer[offset + i] =
                    Given < start.Length ? (byte)start[(int)Given] : _record[(Given - start.Length) % _record.Length];
            return length;
        }
    }
}
