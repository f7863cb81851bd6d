using static Reshape.Tests.Library.Data;

namespace Reshape.Tests.Language;

/// <summary>
/// What the cases cannot show of the verbs on tables and lists: methods, threads, limits and work done.
/// </summary>
public class TableTests
{
    private const string Cities = "[{city: 'Porto', n: 7}, {city: 'Porto', n: 8}]";

    private static readonly Pipeline P = Pipeline.Start;
    private static readonly Value Other = Pipeline.Parse(Cities).Run(Value.Null);
    private static readonly Value People = Of(
        "[{'n':4,'city':'Porto','tags':['b','a']},{'n':1,'city':'Lyon','tags':[]},{'n':9,'city':'Porto'}]"
    );

    private static readonly Dictionary<string, Pipeline[]> Methods = new()
    {
        [$"innerJoin({Cities}, .city)"] = [P.InnerJoin(Other, "city")],
        [$"leftJoin({Cities}, .n + 3, .n)"] = [P.LeftJoin(Other, ".n + 3", "n")],
        [$"antiJoin({Cities}, .city)"] = [P.AntiJoin(Other, "city")],
        ["groupBy(.city, .n)"] = [P.GroupBy("city", "n"), P.GroupBy(x => x["city"], x => x["n"])],
        ["countBy(.city)"] = [P.CountBy("city"), P.CountBy(x => x["city"]), P.Map("city").CountBy()],
        ["minBy(.n)"] = [P.MinBy("n"), P.MinBy(x => x["n"])],
        ["maxBy(.n)"] = [P.MaxBy("n"), P.MaxBy(x => x["n"])],
        ["median(.n)"] = [P.Median("n"), P.Median(x => x["n"]), P.Map("n").Median()],
        ["percentile(.n, 99.9)"] = [P.Percentile("n", 99.9), P.Percentile(x => x["n"], 99.9)],
        ["stddev(.n)"] = [P.Stddev("n"), P.Stddev(x => x["n"]), P.Map("n").Stddev()],
        ["scan((t, x) => [t, x.n], 0, .city)"] = [P.Scan((t, x) => [t, x["n"]], 0, "city")],
        ["unnest(.tags)"] = [P.Unnest("tags")],
        ["pivot(.city, .n)"] = [P.Pivot("city", "n")],
        ["unpivot(.n, .city)"] = [P.Unpivot("n", "city")],
        ["fillKeys(0)"] = [P.FillKeys(0)],
        ["range(3)"] = [P.Range(3), P.Range(0, 3), P.Range(0, 3, 1)],
        ["chunk(2) | zip([5, 6])"] = [P.Chunk(2).Zip([5, 6])],
        ["findIndex(.n == 9)"] = [P.FindIndex(".n == 9"), P.FindIndex(x => x["n"] == 9)],
        [".n | intersection([1, 4]) | difference([1])"] = [P.Map("n").Intersection([1, 4]).Difference([1])],
        ["map([.city, .n]) | fromEntries()"] = [P.Map(Selector.Array("city", "n")).FromEntries()],
        ["walk([.])"] = [P.Walk(x => [x])],
        ["sortKeys()"] = [P.SortKeys()],
        ["flattenKeys('_', {brackets: false})"] = [P.FlattenKeys("_", brackets: false)],
        ["."] = [P.FlattenKeys("_", brackets: false).ExpandKeys("_", brackets: false)],
    };

    private static readonly string Rows = string.Concat(
        Enumerable
            .Range(0, 30_000)
            .Select(i => $"{{\"id\":\"row {i}\",\"k\":\"k{i % 37}\",\"x\":{i * 7919 % 1009}.{i % 100:00}}}\n")
    );

    public static TheoryData<string> Programs => [.. Methods.Keys];

    [Theory]
    [MemberData(nameof(Programs))]
    public void A_method_gives_what_the_program_gives(string program) =>
        Assert.All(Methods[program], method =>
            Assert.Equal(Pipeline.Parse(program).Run(People).ToJson(), method.Run(People).ToJson())
        );

    [Theory]
    [InlineData(
        "summarize({k}, {sum: sum(.x), p: percentile(.x, 90), s: stddev(.x / 7), lo: minBy(.x), hi: maxBy(.x)})"
    )]
    [InlineData("[groupBy(.k, .id), countBy(.x), map([.k, .id]).fromEntries()]")]
    [InlineData(
        "leftJoin([{k: 'k1', n: 1}, {k: 'k1', n: 2}], .k) | scan((t, r) => [r.id, t[0], r.n], [], .k) | chunk(9)"
    )]
    [InlineData("unpivot(.x) | pivot(.k, .value)")]
    public void Threads_and_streams_give_what_memory_gives(string program)
    {
        var all = Value.Parse($"[{Rows.TrimEnd().Replace('\n', ',')}]");
        var expected = Pipeline.Parse($"[{program}] | {{all: .}}").Run(all).ToJson();
        Assert.Equal(
            expected,
            Streams.Run($"{program} | {{all: [.]}}", Rows, new() { Compact = true, Threads = 3 }).TrimEnd()
        );
    }

    [Theory]
    [InlineData(".orders.map(.lines.innerJoin($parts, .id, .id.seen()))")]
    [InlineData("all => .orders.map(.lines.innerJoin(all.parts, .id, .id.seen()))")]
    [InlineData("all => .orders.map(order => order.lines.innerJoin(all.parts, .id, part => part.id.seen()))")]
    public void The_table_of_a_join_is_built_once(string program)
    {
        var data = Value.Parse(
            Pipeline
                .Parse("{parts: range(10).map({id: .}), orders: range(50).map({lines: [{id: 3}]})}")
                .Run(Value.Null)
                .ToJson()
        );
        var keysRead = 0;
        var options = new ProgramOptions()
            .WithVariable("parts", data["parts"])
            .WithFunction("seen", id =>
            {
                keysRead++;
                return id;
            });
        Assert.Equal(50, Pipeline.Parse(program, options).Flatten().Run(data).Count);
        Assert.Equal(10, keysRead);
    }

    [Theory]
    [InlineData("innerJoin([{code: 1}], .id)", "no row of the other side has the key")]
    [InlineData("leftJoin([{id: '1'}], .id)", "a key is a number")]
    [InlineData("antiJoin([{id: 1}], .id.string(), .id)", "a key is text")]
    [InlineData("innerJoin([{id: 3}, {id: 'x'}, {}], .id)", "")]
    [InlineData("innerJoin([], .id)", "")]
    public void A_join_warns_once_if_its_keys_could_never_match(string program, string warning)
    {
        List<string> warnings = [];
        Streams.Run(program, """[{"id":1},{"id":2}]""", new() { OnWarning = warnings.Add });
        Assert.Equal(warning == "" ? 0 : 1, warnings.Count);
        Assert.All(warnings, text => Assert.Contains(warning, text, StringComparison.Ordinal));
    }

    [Fact]
    public void A_join_that_explodes_meets_the_limit_and_a_long_one_does_not()
    {
        using var limits = new Limits { MaxDocumentBytes = 100_000 }.Apply();
        var rows = Value.Array(Enumerable.Repeat(Value.Object(("k", 1)), 5000));
        var error = Assert.Throws<ReshapeDataException>(() => P.InnerJoin(rows, "k").Count().Run(rows));
        Assert.Contains("limit of 100,000 bytes", error.Message, StringComparison.Ordinal);
        Assert.Equal(15_000, P.InnerJoin(P.Take(3).Run(rows), "k").Count().Run(rows).AsInt32());
    }

    [Fact]
    public void A_verb_that_changes_nothing_gives_the_same_instance()
    {
        var rows = Of("[{'a':1,'b':[{'c':2}]},{'a':2,'b':null}]");
        Assert.All([P.SortKeys(), P.FillKeys(), P.Walk(x => x), P.LeftJoin(Other, "city"), P.Difference([1])], verb =>
            Assert.True(verb.Run(rows).IsSameAs(rows))
        );
    }
}
