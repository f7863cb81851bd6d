using Reshape.Values;

namespace Reshape.Tests.Language;

/// <summary>Totals that grow, and lists that are searched again and again, must be fast and still right.</summary>
public class GrowthTests
{
    public static TheoryData<string, string> Growing =>
        new()
        {
            { "t.push(r)", "[]" },
            { "t.concat([r.id], r.n)", "[]" },
            { "t + [r.id]", "[]" },
            { "[...t, r.id, ...([r.n])]", "[]" },
            { "t.set(.[t.length], r.id)", "[]" },
            { "t.push((t[-1] ?? 0) + r.n)", "[]" },
            { "t.push((t.last() ?? 0) + (t.first() ?? 0) * 0 + t.count())", "[]" },
            { "r.n % 3 == 0 ? t : t.push(r.id)", "[]" },
            { "t.set(.[r.id], r)", "{}" },
            { "t[r.id] = r.n", "{}" },
            { "t.upsert(.[r.half], (. ?? 0) + 1)", "{}" },
            { "{...t, [r.half]: (t[r.half] ?? 0) + r.n}", "{}" },
            { "{...t, [r.kind]: [...t[r.kind], r.id]}", "{}" },
            { "t.merge({[r.half]: {[r.kind]: r.n}})", "{}" },
            { "t.merge({ids: [r.id]}, {arrays: \"concat\"})", "{}" },
            { "{ids: t.ids.push(r.id), last: r}", "{ids: []}" },
            { "t.ids += [r.id] | t.seen[r.id] = true", "{ids: []}" },
            { "t + r.text", "\"\"" },
            { "t + (t == \"\" ? \"\" : \"\\n\") + r.n", "\"\"" },
            { "`${t}${r.id},`", "\"\"" },
            { "{a: t.a + r.id, b: t.b + r.text}", "{a: \"\", b: \"\"}" },
        };

    // These use an old total again, or change it in ways that need a copy.
    public static TheoryData<string, string> Branching =>
        new()
        {
            { "{a: t.a.push(r.n), b: t.a.push(r.id), old: t.a}", "{a: []}" },
            { "{a: t.a + r.id, b: t.a + r.text, old: t.a}", "{a: \"\"}" },
            { "{now: t.now.set(.[r.few], r.n), all: r.n % 50 == 0 ? t.all.push(t.now) : t.all}", "{now: {}, all: []}" },
            { "let next = {...t, [r.id]: 1}; {...next, [r.few]: t[r.id] ?? t.length()}", "{}" },
            { "{...t, [r.id]: 1, [r.few]: r.n % 5 == 0 ? missing : r.n, z: r.n}", "{}" },
            { "t.set(.[r.id], 1).remove(.[r.few]).rename(.k7, \"seven\")", "{}" },
            { "t.set(.[t.length, 0, t.length + 2], r.n)", "[]" },
            { "t.push(r.n).update(.[*], . + 1)", "[]" },
        };

    [Theory]
    [MemberData(nameof(Growing))]
    [MemberData(nameof(Branching))]
    public void A_total_that_grows_in_place_is_the_same_as_one_that_is_copied(string step, string start)
    {
        var program = $"reduce((t, r) => {step}, {start})";
        var input = string.Join('\n', Records(400).Select(record => record.ToJson()));
        var options = new RunOptions
        {
            ChunkBytes = 300,
            To = DataFormat.Json,
            Compact = true,
        };

        var expected = Shortcuts.Without(() => Streams.Run(program, input, options));

        Assert.Equal(expected, Streams.Run(program, input, options));
        Assert.Equal(expected, Pipeline.Parse(program).Run(Records(400)).ToJson() + "\n");
    }

    [Theory]
    [MemberData(nameof(Growing))]
    public void A_total_grows_in_linear_time(string step, string start) =>
        Allocations.AssertLinear(Pipeline.Parse($"reduce((t, r) => {step}, {start})"), Records);

    [Fact]
    public void Threads_can_grow_one_start()
    {
        var start = Pipeline
            .Parse("{list: reduce((t, r) => t.push(r.n), []), text: reduce((t, r) => t + r.id, \"\")}")
            .Run(Records(200));
        var options = new ProgramOptions().WithVariable("start", start);
        var pipeline = Pipeline.Parse(
            "reduce((t, n) => {list: t.list.push(n), text: t.text + n}, $start) | [.list[200], .text.slice(-2)]",
            options
        );

        Parallel.For(10, 100, n => Assert.Equal($"[{n},\"{n}\"]", pipeline.Run(Value.Parse($"[{n}]")).ToJson()));
    }

    [Fact]
    public void A_total_cannot_grow_past_the_limit()
    {
        var records = Records(2000);
        using var limits = new Limits { MaxDocumentBytes = 5000 }.Apply();

        Assert.Throws<ReshapeDataException>(() => Pipeline.Parse("reduce((t, r) => t.push(r.id), [])").Run(records));
        Assert.Throws<ReshapeDataException>(() => Pipeline.Parse("reduce((t, r) => t + r.id, \"\")").Run(records));
    }

    [Fact]
    public void A_list_that_is_searched_often_gets_a_table_that_finds_the_same_items()
    {
        var list = Value.Parse(
            """[1.0, 1, "1", "\u0061", "a", null, {"a":1,"b":2}, [1], 1e2, -0, 9007199254740993, 2, 3, 4, 5, 6]"""
        );
        var wanted = Value.Parse("""[1, "a", null, {"b":2,"a":1.0}, [1.0], 100, 0, 9007199254740992, true, "6"]""");
        var pipeline = Pipeline.Parse("map($list.indexOf(.))", new ProgramOptions().WithVariable("list", list));

        for (var round = 0; round < 4; round++)
            Assert.Equal("[0,3,5,6,7,8,9,-1,-1,-1]", pipeline.Run(wanted).ToJson());
        Assert.InRange(list.Container.Searches, 1, 39);
    }

    private static Value Records(int count) =>
        Value.Array(
            Enumerable
                .Range(0, count)
                .Select(n =>
                    Value.Parse(
                        $$"""{"n":{{n}},"id":"k{{n}}","half":"h{{n / 2}}","few":"k{{n * 7 % 80}}","kind":"c{{n % 2}}","text":"é\"\n😀{{n}}"}"""
                    )
                )
        );
}
