using System.Globalization;
using System.Text;
using Reshape.Execution;
using Reshape.Formats.Csv;
using Reshape.Values;

namespace Reshape.Tests.Agreement;

/// <summary>Threads work on blocks of like records. That must give what a record at a time gives.</summary>
public class BlockTests
{
    private static readonly string[] Leaves =
    [
        ".n",
        ".g",
        ".g",
        ".x",
        ".k",
        ".s",
        ".b",
        ".opt",
        ".absent",
        ".o.a",
        ".tags[0]",
        ".s.length",
        "2",
        "\"a\"",
        "null",
    ];

    private static readonly string[] Operators = ["==", "!=", "==", "&&", "||", "??", "<", ">=", "+", "*"];

    [Fact]
    public void Fuzz_programs_on_long_runs_of_like_records()
    {
        var (made, ran) = (0, 0);
        Mutations.Fuzz(
            300,
            Make,
            ways =>
            {
                var (plain, oneThread, threads) = (ways.Plain(), ways.OnOneThread(), ways.OnThreads());

                Assert.Equal(
                    (oneThread.Error?.Message, oneThread.Error?.Record, oneThread.Output),
                    (threads.Error?.Message, threads.Error?.Record, threads.Output)
                );
                Assert.Equal(plain.Error is null, threads.Error is null);
                if (plain.Error is null)
                    Assert.All([threads, ways.Spilling(threads: 3), ways.InPartitions()], answer =>
                        Assert.Equal((null, plain.Output), (answer.Error?.Message, answer.Output))
                    );
                made++;
                ran += plain.Error is null ? 1 : 0;
            },
            ways => $"{ways}"
        );

        Assert.InRange(ran, made / 2, made);
    }

    [Theory]
    [InlineData("jsonl", "", "{\"n\":#}", "\n", "\n")]
    [InlineData("jsonl", "", "{\"n\": #, \"o\": [1]}", "\r\n", "")]
    [InlineData("json", "[\n  ", "{\n    \"n\": #\n  }", ",\n  ", "\n]\n")]
    [InlineData("csv", "n,s\n", "#,\"a,b\"", "\r\n", "\r\n")]
    public void Most_of_a_long_input_comes_as_blocks(
        string format,
        string head,
        string record,
        string separator,
        string tail
    )
    {
        var records = Enumerable.Range(0, 20_000).Select(i => record.Replace("#", $"{i}", StringComparison.Ordinal));
        var input = new MemoryStream(Encoding.UTF8.GetBytes(head + string.Join(separator, records) + tail));
        var stage = new RowCounter();
        var from = format switch
        {
            "csv" => DataFormat.Csv,
            "json" => DataFormat.Json,
            _ => DataFormat.JsonLines,
        };

        var (output, error) = Streams.TryRun(
            Pipeline.Start.Append(stage).Sum("n"),
            input,
            new()
            {
                From = from,
                Threads = 2,
                ChunkBytes = 8192,
            }
        );

        Assert.Equal((null, "199990000\n"), (error, output));
        Assert.InRange(stage.RowsInBlocks, 12_000, 20_000);
    }

    [Theory]
    [InlineData("map({n, v: .v * 2})")]
    [InlineData("map({n, v}) | uniq(.v * 2)")]
    [InlineData("map(.v) | uniq(. * 2)")]
    [InlineData("summarize({n}, {v: first().v}) | map({v}) | uniq(.v * 2)")]
    public void An_error_far_down_has_the_same_place_on_threads(string program)
    {
        var input = string.Concat(
            Enumerable.Range(0, 3000).Select(i => $"{{\"n\":{i},\"v\":{(i == 2500 ? "[]" : $"{i}")}}}\n")
        );
        var ways = new Ways(program, input, DataFormat.JsonLines, DataFormat.JsonLines, 4096);

        var (alone, shared) = (ways.OnOneThread(), ways.OnThreads());

        Assert.NotNull(alone.Error);
        Assert.Equal(
            (alone.Error.Message, alone.Error.Line, alone.Output),
            (shared.Error?.Message, shared.Error?.Line, shared.Output)
        );
    }

    [Fact]
    public void A_program_that_makes_much_of_each_record_goes_on_without_blocks()
    {
        var input = string.Concat(Enumerable.Repeat("{\"n\":25000}\n", 600));

        var output = Streams.Run(
            "map({t: range(.n).join(\"\")}) | sum(.t.length)",
            input,
            new() { Threads = 2, ChunkBytes = 1024 }
        );

        Assert.Equal($"{600 * string.Concat(Enumerable.Range(0, 25_000)).Length}\n", output);
    }

    [Fact]
    public void Bytes_are_counted_as_dotnet_counts_them()
    {
        var random = new Random(1);
        for (var length = 0; length < 20_000; length += 1 + (length / 7))
        {
            var text = random.GetItems<byte>(length % 2 == 0 ? [10] : [10, 11, 200], length);
            Assert.Equal(text.AsSpan().Count((byte)10), ByteCounts.Of(text, 10));
        }
    }

    [Fact]
    public void The_usual_date_is_read_as_any_other()
    {
        var random = new Random(1);
        for (var i = 0; i < 50_000; i++)
        {
            var text = Encoding.ASCII.GetBytes(
                DateTime.UnixEpoch.AddSeconds(random.Next()).ToString("s", CultureInfo.InvariantCulture)
            );
            text[random.Next(text.Length)] = random.Pick("0123456789-:/T ;"u8.ToArray());

            // A fraction of zero takes the longer way.
            Assert.Equal(
                new IsoDateReader([.. text, .. ".0Z"u8]).Read(),
                new IsoDateReader([.. text, .. "Z"u8]).Read()
            );
        }
    }

    [Fact]
    public void Short_integers_are_written_as_dotnet_writes_them()
    {
        var random = new Random(1);
        var text = new byte[NumberText.LongestComputed];
        var edges = Enumerable
            .Range(0, 11)
            .Select(power => (long)Math.Pow(10, power))
            .SelectMany(n => new[] { n - 1, n, -n, 1 - n });
        var others = Enumerable
            .Range(0, 100_000)
            .Select(_ => random.NextInt64(-(1L << 28), 1L << 28) >> random.Next(28));

        Assert.All(edges.Concat(others), n =>
            Assert.Equal(
                n.ToString(CultureInfo.InvariantCulture),
                Encoding.ASCII.GetString(text, 0, NumberText.WriteInteger(n, text))
            )
        );
    }

    private static Ways Make(Random random)
    {
        var from = random.Pick([DataFormat.JsonLines, DataFormat.JsonLines, DataFormat.Json, DataFormat.Csv]);
        var steps = Enumerable.Range(0, random.Next(3)).Select(_ => ItemStep(random)).Append(LastStep(random));
        var program = string.Join(" | ", steps);

        // As a table, a group has a column for each field of each of its items.
        var mayBeTable = !program.Contains("group(", StringComparison.Ordinal);
        var to = random.Pick([DataFormat.JsonLines, DataFormat.Json, mayBeTable ? DataFormat.Csv : DataFormat.Json]);

        // Threads write a table only after the rows that decide its quoting.
        var count = to == DataFormat.Csv && random.Next(8) == 0 ? ColumnSurvey.Rows + 600 : 400;
        var records = SampleRecords.Make(random, count, isFlat: from == DataFormat.Csv || random.Next(2) == 0, default);
        var input =
            from == DataFormat.JsonLines
                ? string.Join(random.Pick(["\n", "\r\n"]), records)
                : $"[{string.Join(random.Pick([",", ",\n  "]), records)}]";
        if (from == DataFormat.Csv)
            input = DataFormat.Csv.ToText(Value.Parse(input));

        return new(program, input, from, to, random.Pick([1024, 4096, 16384]));
    }

    private static string ItemStep(Random random) =>
        random.Next(5) switch
        {
            0 => $"filter({Expression(random)})",
            1 => $"reject({Expression(random)})",
            2 => random.Pick([
                "pick(.g, .n, .k, .s)",
                "pick(.n, .g, .absent)",
                "pick(.n, .g, .x, .k, .s, .t, .b, .opt)",
            ]),
            3 => $"map({{n, g, k, s, x: {Expression(random)}}})",
            _ => $"map({{n, k, b, g: .g * 2, opt: {Expression(random)}}})",
        };

    private static string LastStep(Random random)
    {
        var (a, b) = (Expression(random), Expression(random));
        return random.Pick([
            ".",
            $"map({a})",
            $"map({{a: {a}, b: {b}}})",
            $"map({{a: {a}, b: {b}}}) | uniq()",
            $"uniq({a})",
            $"sort({a}, desc({b}))",
            $"group({a}, {b})",
            $"group({{a: {a}}})",
            $"summarize({{k, a: {a}}}, {{c: count(), s: sum(.g), m: max({b})}})",
            $"summarize({{n, k}}, {{c: count({a}), m: avg(.g).round(1)}}) | filter(.n % 3 > 0)",
            $"summarize({{g}}, {{c: filter({a}).count(), r: sum(.n) / count()}})",
            $"{{c: count(), m: min({a}), f: filter({b}).sum(.n)}}",
        ]);
    }

    private static string Expression(Random random, int depth = 2)
    {
        string Inner() => Expression(random, depth - 1);
        return (depth == 0 ? 0 : random.Next(9)) switch
        {
            < 3 => random.Pick(Leaves),
            3 => $"!({Inner()})",
            4 => $"({Inner()} ? {Inner()} : {Inner()})",
            5 => $"`${{{Inner()}}}-${{{Inner()}}}`.toUpperCase()",
            _ => $"({Inner()} {random.Pick(Operators)} {Inner()})",
        };
    }

    private sealed class RowCounter() : ItemStage("count rows")
    {
        private int _rowsInBlocks;

        public int RowsInBlocks => _rowsInBlocks;

        protected override Sink CreateSink(Sink next) => new Run(this, next);

        private sealed class Run(RowCounter counter, Sink next) : Sink(counter)
        {
            public override void AddBlock(RecordBlock block, ReadOnlySpan<int> rows)
            {
                Interlocked.Add(ref counter._rowsInBlocks, rows.Length);
                next.AddBlock(block, rows);
            }

            protected override bool Accept(Value item) => next.Add(item);
        }
    }
}
