namespace Reshape.Tests.Language;

public class LimitTests
{
    // Made before each test, and so before it lowers a limit.
    private readonly Value _many = Value.Array(Enumerable.Range(0, 5000).Select(i => (Value)i));

    [Fact]
    public void Data_may_nest_a_thousand_levels_and_no_more()
    {
        var deepest = Value.Parse(Nest("[", "", "]", 1000));
        foreach (
            var program in new[]
            {
                "..*",
                ".a",
                "set(.a, 1)",
                "flattenDeep()",
                "prune()",
                "flattenKeys() | expandKeys()",
                ". == toJson().parseJson()",
                "describe()",
                "sum()",
            }
        )
            Assert.NotEqual("", Pipeline.Parse(program).Run(deepest).ToJson(indented: program != "..*"));
        Assert.Contains(
            "1,000 levels",
            Assert.Throws<ReshapeInputException>(() => Value.Parse(Nest("[", "", "]", 1001))).Message,
            StringComparison.Ordinal
        );
        Assert.Throws<ReshapeInputException>(() => Streams.Run("count()", Nest("[", "", "]", 1001)));
        Assert.Equal("1\n", Streams.Run("count()", Nest("[", "", "]", 1000)));
    }

    [Theory]
    [InlineData("reduce(total => [total], 0)", "1,000 levels")]
    [InlineData("reduce(total => {} | set(.a, total), 0)", "1,000 levels")]
    [InlineData("{} | set('a.'.padEnd(9001, 'a.'), 1)", "1,000 levels")]
    [InlineData("reduce(total => [total, total], 0)", "1 GiB")]
    [InlineData("set(.[2000000], 1)", "1,000,000")]
    [InlineData("count().string().padStart(2000000)", "1,000,000")]
    [InlineData("{'a[2000000]': count()} | expandKeys()", "1,000,000")]
    [InlineData("{p: '[get((.p))]', n: count()} | get((.p))", "nested too deeply")]
    [InlineData("{s: '. | project(.s)', n: count()} | project(.s)", "nested too deeply")]
    public void What_a_program_builds_is_held_to_the_limits(string program, string words) =>
        Assert.Contains(
            words,
            Assert.Throws<ReshapeDataException>(() => Pipeline.Parse(program).Run(_many)).Message,
            StringComparison.Ordinal
        );

    [Theory]
    [InlineData("reduce(total => total + total, 'x')")]
    [InlineData("reduce(total => total + total, [1])")]
    [InlineData("reduce(total => total.replaceAll('', total), 'xx')")]
    [InlineData("reduce(total => total.toJson(), '\"')")]
    public void Doubling_stops_at_the_size_that_a_caller_sets(string program)
    {
        using var limits = new Limits { MaxDocumentBytes = 1 << 20 }.Apply();
        Assert.Contains(
            "1,048,576 bytes",
            Assert.Throws<ReshapeDataException>(() => Pipeline.Parse(program).Run(_many)).Message,
            StringComparison.Ordinal
        );
    }

    [Theory]
    [InlineData("(", ")")]
    [InlineData("[", "]")]
    [InlineData("{a:", "}")]
    [InlineData("map(", ")")]
    [InlineData(".[?", "]")]
    [InlineData("`${", "}`")]
    [InlineData("!", "")]
    [InlineData("x => ", "")]
    [InlineData(".a = ", "")]
    [InlineData(". ? 1 : ", "")]
    [InlineData("summarize({}, . | {a: ", "})")]
    public void A_program_may_nest_two_hundred_levels_and_no_more(string open, string close)
    {
        Pipeline
            .Parse(Nest(open, ".", close, open.StartsWith("summ", StringComparison.Ordinal) ? 100 : 200))
            .Run(Value.Null);
        Assert.Contains(
            "200 levels",
            Assert.Throws<ReshapeSyntaxException>(() => Pipeline.Parse(Nest(open, ".", close, 201))).Message,
            StringComparison.Ordinal
        );
    }

    [Theory]
    [InlineData(" + .")]
    [InlineData(" && .")]
    [InlineData(".abs()")]
    public void A_very_long_row_is_refused_and_does_not_overflow_the_stack(string link)
    {
        Assert.True(Pipeline.Parse("(.)" + Nest(link, "", "", 300)).Run(1).IsTruthy);
        Assert.Throws<ReshapeSyntaxException>(() => Pipeline.Parse("(.)" + Nest(link, "", "", 100_000)));
    }

    [Fact]
    public void A_description_has_a_bounded_number_of_paths_and_counts_what_it_leaves_out()
    {
        static Value Wide(int keys, Value inner) =>
            Value.Object(Enumerable.Range(0, keys).Select(i => KeyValuePair.Create($"k{i}", inner)));
        var rows = Pipeline.Parse("describe()").Run(Wide(30, Wide(199, 1)).Set("k0", 1));
        Assert.Equal((5001, "…", 5), (rows.Count, rows[-1]["path"].AsString(), rows[-1]["count"].AsInt32()));

        // A map of ids is known by its size, or by using up the paths.
        Assert.Equal(100, Pipeline.Parse("describe()").Run(Wide(60, Wide(99, 1))).Count);
        Assert.Equal(100, Pipeline.Parse("describe()").Run(Wide(300, Wide(99, 1))).Count);
    }

    [Fact]
    public void A_pipe_may_be_long() =>
        Assert.Equal("[2000]", Pipeline.Parse("." + Nest(" | map(. + 1)", "", "", 2000)).Run([0]).ToJson());

    [Fact]
    public void A_regular_expression_cannot_run_away()
    {
        Value text = new string('a', 5000) + "!";
        Assert.False(Pipeline.Parse("test(/^(a+)+$/)").Run(text).IsTruthy);
        using var limits = new Limits { RegexTimeout = TimeSpan.FromMilliseconds(20) }.Apply();
        Assert.Contains(
            "took longer",
            Assert.Throws<ReshapeDataException>(() => Pipeline.Parse(@"test(/^(a+)+\1$/)").Run(text)).Message,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void A_record_has_a_limit_and_a_stream_has_none()
    {
        using var limits = new Limits { MaxDocumentBytes = 1000 }.Apply();
        Assert.Equal("5000\n", Streams.Run("count()", _many.ToJson()));
        Assert.Equal("5000\n", Streams.Run("count()", Nest("{}\n", "", "", 5000)));
        foreach (var length in new[] { 2000, 2_000_000 })
        {
            var error = Assert.Throws<ReshapeInputException>(() =>
                Streams.Run("count()", $"{{}}\n{{\"a\":\"{new string('x', length)}\"}}\n")
            );
            Assert.Equal(
                (2, "one document or record passes the limit of 1,000 bytes"),
                (error.Line.Value, error.Reason)
            );
        }
    }

    private static string Nest(string open, string middle, string close, int depth) =>
        string.Concat(Enumerable.Repeat(open, depth)) + middle + string.Concat(Enumerable.Repeat(close, depth));
}
