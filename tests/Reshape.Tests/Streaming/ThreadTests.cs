using System.Text;

namespace Reshape.Tests.Streaming;

/// <summary>The output and the first error do not depend on the threads, or on where chunks and reads end.</summary>
public class ThreadTests
{
    private static readonly string[] Programs =
    [
        ".",
        "filter(.n % 3 == 0) | map({k, twice: .n * 2})",
        "set(.seen, .s.toUpperCase())",
        "sum(.x)",
        "summarize({k}, {x: avg(.x), n: count(), s: max(.s)})",
        "group(.k, .n)",
        "summarize({n: .n % 100}, {x: sum(.x)})",
        "sort(desc(.k)) | take(5)",
        "sort(.x)",
        "filter(.x > 0) | uniq(.k) | .s | map(trim())",
        "filter(.n > 150) | take(3)",
        "map((r, i) => i + r.n)",
        "toObject(.k, .n) | keys()",
        "{a: last(), b: min(.x)}",
    ];

    public static TheoryData<string> Layouts =>
        ["lines", "crlf", "pretty lines", "array", "pretty array", "comments", "joined"];

    [Theory]
    [MemberData(nameof(Layouts))]
    public void Good_and_bad_input_give_the_same_on_any_threads(string layout)
    {
        var random = new Random(layout.Length);
        foreach (var program in Programs)
        {
            var pipeline = Pipeline.Parse(program);
            foreach (
                var flaw in new[]
                {
                    null,
                    "{\"n\":\"text\",\"x\":\"text\",\"s\":1,\"k\":-1}",
                    "{\"n\":1,\"x\":1,\"s\":1,\"k\":-1}",
                    "{\"n\":tru}",
                    "{\"a\":[",
                }
            )
            {
                var input = Encoding.UTF8.GetBytes(
                    Lay(
                        layout,
                        [
                            .. Enumerable
                                .Range(0, 300)
                                .Select(i => flaw is not null && i is 190 or 250 ? flaw : Record(i, random)),
                        ]
                    )
                );
                var one = Streams.TryRun(pipeline, new MemoryStream(input), new() { Threads = 1 });
                Assert.True(flaw is not null || one.Error is null, one.Error?.Message);
                foreach (
                    var stream in new[] { new MemoryStream(input), new Streams.Trickle(input, random.Next(1, 400)) }
                )
                {
                    var many = Streams.TryRun(
                        pipeline,
                        stream,
                        new() { Threads = random.Next(2, 5), ChunkBytes = random.Next(30, 900) }
                    );
                    Assert.Equal(
                        (program, one.Error?.Message, one.Error?.Record, one.Output),
                        (program, many.Error?.Message, many.Error?.Record, many.Output)
                    );
                }
            }
        }
    }

    [Fact]
    public void Every_chunk_size_cuts_without_loss()
    {
        var random = new Random(1);
        foreach (var layout in Layouts.Select(row => row.Data))
        {
            var input = Lay(layout, [.. Enumerable.Range(0, 30).Select(i => Record(i, random))]);
            var expected = Streams.Run(".", input, new() { Threads = 1 });
            for (var size = 1; size <= 200; size++)
                Assert.Equal(expected, Streams.Run(".", input, new() { Threads = 2, ChunkBytes = size }));
        }
    }

    [Theory]
    [InlineData(null, false)]
    [InlineData(3, true)]
    public void A_callers_function_runs_on_one_thread_unless_more_are_asked_for(int? threads, bool several)
    {
        var seen = new System.Collections.Concurrent.ConcurrentBag<(int Thread, Value Record)>();
        var options = new ProgramOptions().WithFunction("note", record =>
        {
            seen.Add((Environment.CurrentManagedThreadId, record));
            return record;
        });
        string[] records = [.. Enumerable.Range(0, 20_000).Select(i => $"{{\"id\":\"record {i}\"}}")];

        Streams.TryRun(
            Pipeline.Parse("map(note()) | count()", options),
            new MemoryStream(Encoding.UTF8.GetBytes(string.Join('\n', records))),
            new() { Threads = threads, ChunkBytes = 500 }
        );

        Assert.Equal(several, seen.DistinctBy(call => call.Thread).Count() > 1);
        Assert.Equal(records.Order(), seen.Select(call => call.Record.ToJson()).Order());
    }

    // Each has arrays and strings that look like the place between two records.
    private static string Record(int i, Random random) =>
        FormattableString.Invariant(
            $"{{\"n\":{i},\"k\":{random.Next(7)},\"x\":{(random.NextDouble() - 0.5) * Math.Pow(10, random.Next(12)):R},\"s\":\"é{i}\",\"in\":{(i % 9 == 0 ? "[{\"n\":1},{\"n\":\"},{\"}]" : "[]")}}}"
        );

    private static string Lay(string layout, string[] records)
    {
        static string Pretty(string record) =>
            Value.TryParse(record, out var value) ? value.ToJson(indented: true) : record;
        return layout switch
        {
            "lines" => string.Join('\n', records) + "\n",
            "crlf" => "\ufeff" + string.Join("\r\n", records),
            "pretty lines" => string.Join('\n', records.Select((record, i) => i % 50 < 25 ? Pretty(record) : record)),
            "array" => $"[{string.Join(',', records)}]",
            "pretty array" =>
                $"[\n  {string.Join(",\n  ", records.Select(record => Pretty(record).Replace("\n", "\n  ", StringComparison.Ordinal)))}\n]\n",
            "comments" => string.Concat(
                records.Select((record, i) => record + (i % 40 == 0 ? " /*\n{\"n\":-1}\n*/ // }\n" : "\n"))
            ),
            _ => string.Concat(records),
        };
    }
}
