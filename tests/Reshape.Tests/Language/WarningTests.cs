using System.Text;

namespace Reshape.Tests.Language;

/// <summary>Warnings about likely mistakes in a program.</summary>
public class WarningTests
{
    private const string Orders = """
        [{"id":1,"status":"paid","Unit Price":2,"line1":"a","ip":1,"qty":1,"items":[{"price":2,"n":3}],"user":{"name":"a"}},
         {"id":2,"status":"open","Unit Price":3,"line1":"b","ip":2,"qty":9,"items":[],"user":{"name":"b"},"rate":2,"rates":1}]
        """;

    [Theory]
    [InlineData("filter(.statsu == \"paid\")", "`.statsu` at position 8 of the program (did you mean .status?)")]
    [InlineData("# note\n.STATUS", "on line 2 of the program")]
    [InlineData("sum(.unit_price)", "did you mean .\"Unit Price\"?")]
    [InlineData("map(.user.nmae)", "did you mean .name?")]
    [InlineData(".usr.name", "did you mean .user?")]
    [InlineData(".[0].statsu", "did you mean .status?")]
    [InlineData("sum(.items.prise)", "did you mean .price?")]
    [InlineData("..prise", "did you mean .price?")]
    [InlineData("sort(\"Qty\")", "did you mean .qty?")]
    [InlineData("sort(.Qty) | take(1)", "did you mean .qty?")]
    [InlineData("uniq(.Qty)", "did you mean .qty?")]
    [InlineData("summarize({statsu}, {n: count()})", "did you mean .status?")]
    [InlineData("summarize({status}, {n: sum(.Qty)})", "did you mean .qty?")]
    [InlineData("{n: count(), q: sum(\"Qty\")}", "did you mean .qty?")]
    [InlineData("pick(.id, .statsu)", "did you mean .status?")]
    [InlineData(".Qty += 1", "did you mean .qty?")]
    [InlineData("[{name: 1}].map(.nmae)", "did you mean .name?")]
    [InlineData(".items.total = .price * .n", "write update(.items, .total = .price * .n)")]
    [InlineData(".items[?.n > 0].a.b = .price ?? 0", "write update(.items[?.n > 0], .a.b = .price ?? 0)")]
    [InlineData("set(.user.nick, .name)", "write update(.user, set(.nick, .name))")]
    [InlineData("filter(.qty > avg(.qty))", "let all = avg(.qty)")]
    [InlineData(".share = .qty / sum(.qty)", "sum only ever got one value")]
    [InlineData("unnest(.itmes)", "did you mean .items?")]
    [InlineData("unpivot(.qty, .statsu)", "did you mean .status?")]
    [InlineData("pivot(.status, .Qty)", "did you mean .qty?")]
    [InlineData("filter(.id == \"2\")", "text never equals a number")]
    [InlineData(".[?.id.string() != 2]", "text never equals a number")]
    [InlineData("filter((.id > 1) == \"true\")", "text never equals true or false")]
    [InlineData("filter(.items.price == 2)", "a list never equals one of its items")]
    [InlineData("filter(.items[?.n > 5])", "true even if it is empty")]
    [InlineData("filter(o => o.id > 0 && !o.items.filter(.n > 5))", "true even if it is empty")]
    [InlineData("filter(.status == \"a\" || \"b\")", "this is always true")]
    [InlineData("filter(.rate ?? 0 > 5)", "write (.rate ?? 0) > 5")]
    [InlineData("sort(.qty, -1)", "desc(.key)")]
    [InlineData("percentile(.qty, 0.95)", "write 95, or (0.95)")]
    [InlineData("map(mapKeys(slice(0, 4)))", "\"rates\" is the second to become \"rate\"")]
    [InlineData("map(.id.formatDate(\"d MMM at HH:mm\"))", "write 'at'")]
    [InlineData("map(.id.formatDate(\"HH:mm GMT\"))", "write 'GMT'")]
    [InlineData("map(.id.formatDate(\"yyyy-'W'ww\"))", "ww is no field")]
    [InlineData("map(.id.formatDate(\"yyyy-MM-ddThh:mm:ssZ\"))", "HH is the hour")]
    [InlineData("map(.id.formatDate(\"d MMM h:mm\"))", "HH is the hour")]
    [InlineData("map(.id.formatDate(\"%F\"))", "\"yyyy-MM-dd\"")]
    [InlineData("map(.id.formatDate(\"%m\"))", "\"MM\"")]
    [InlineData("map(.id.toDate(\"%m\"))", "\"MM\"")]
    [InlineData("map(.id.formatDate(\"%s\"))", "getTime() / 1000")]
    [InlineData("filter(.id.toDate() > \"2001-2-1\")", "compared as text")]
    [InlineData("filter(\"1/2/2001\" <= .id.toDate())", "compared as text")]
    [InlineData("filter(.id.toDate() < \"2001-13-01\")", "compared as text")]
    [InlineData("innerJoin([{id: \"1\", status: \"paid\"}], [.status, .id])", "a key is a number")]
    [InlineData("antiJoin([{id: 1, qty: 1}], [.id.string(), .qty], [.id, .qty])", "a key is text")]
    [InlineData("filter([\"1\", \"5\"].includes(.id))", "text never equals a number")]
    [InlineData("map(.id) | includes(\"2\")", "text never equals a number")]
    [InlineData("map([null, 2].indexOf(.id.string()))", "text never equals a number")]
    [InlineData("map(.id) | difference([\"2\"])", "text never equals a number")]
    [InlineData("map(.id.string()) | intersection([2])", "text never equals a number")]
    [InlineData("summarize({status}, {n: count()}) | sort(desc(.count))", "summarize gives only .status, .n")]
    [InlineData("map({id, qty}) | take(5) | sum(.ip)", "map gives only .id, .qty")]
    [InlineData("pick(.id).filter(.qty > 1)", "pick gives only .id")]
    [InlineData("group(.status) | map(.status)", "group gives only .key, .value")]
    [InlineData("rename(.status, \"st\") | filter(.status == \"x\")", "rename has made it .st")]
    [InlineData("map(remove(.qty)) | sum(.qty)", "remove has taken it out")]
    [InlineData("remove(.statsu)", "did you mean .status?")]
    [InlineData("omit(.id, .user.nmae)", "did you mean .name?")]
    [InlineData("reduce((t, r) => t + .qty, 0)", "is the total")]
    [InlineData("reduce((r, t) => t.id + r.qty, 0)", "is the total")]
    [InlineData("reduce((t, r) => .qty > 1 ? t + 1 : t, 0)", "is the total")]
    [InlineData("scan(. + (.qty ?? 0), 0)", "(total, item) =>")]
    [InlineData("countBy(.status) | count()", "write length()")]
    [InlineData("countBy(.status).max()", "write values() | max()")]
    [InlineData("groupBy(.status, .qty) | max()", "write mapValues(max())")]
    [InlineData("groupBy(.status) | sum(.qty)", "write mapValues(sum(.qty))")]
    [InlineData("toObject(.status) | avg(.qty)", "write values() | avg(.qty)")]
    [InlineData("summarize({status}, {n: count(.qty > avg(.qty))})", "start the field with let all = avg(.qty)")]
    [InlineData("groupBy(.status) | mapValues(filter(.qty > avg(.qty)))", "start the argument of mapValues with")]
    [InlineData("123456789012345678901234567890123456789012345 % 97", "not exact")]
    [InlineData("map(2.pow(200) % (.id + 6))", "not exact")]
    [InlineData("map(1e19 + .id)", "not exact")]
    [InlineData("(1709251200999999999 / 1e9).floor()", "(a - a % b) / b")]
    [InlineData("map((1709251200000000003 - .id) / 1e9 | ceil())", "(a - a % b) / b")]
    [InlineData("map({\"a.b\": .id}) | sum(.a.b)", "did you mean .\"a.b\"?")]
    [InlineData("map({x: {\"a.b.c\": .id}}) | sort(.x.a.b.c)", "did you mean .\"a.b.c\"?")]
    public void A_likely_mistake_gets_one_warning(string program, string words) =>
        Assert.Contains(words, Assert.Single(WarningsOf(program, Orders)), StringComparison.Ordinal);

    [Theory]
    [InlineData("map([.error, .line2, .is, .rate])")]
    [InlineData("map([.statsu ?? 1, .statsu || 1, .statsu == null, .usr?.name, .Items.length ?? 0])")]
    [InlineData("map([has(.statsu), get(.statsu, 1), .Items && .Items[0], .Items ? .Items[0] : 0])")]
    [InlineData(".Status = .status | remove(.Qty) | default(.Id, 1)")]
    [InlineData(".items.qty = .qty | .items.rate = .rate")]
    [InlineData(".user.name = .name ?? .user.name")]
    [InlineData("map([sum(.items.n), .items.sum(.n), count()])")]
    [InlineData("summarize({status}, {n: sum(.qty)})")]
    [InlineData(".[0] | sum(.qty)")]
    [InlineData("map([.id == \"n/a\", .id === \"2\", (.id == 1 ? \"1\" : .id) == 1, .items == \"\"])")]
    [InlineData("filter(.items[find(.n > 0)] || .items[?.n > 0].length > 0 || (.rate ?? 0) > 5)")]
    [InlineData("[percentile(.qty, (0.5)), percentile(.qty, 1), map(mapKeys(toUpperCase()))]")]
    [InlineData("map(.id.formatDate(\"yyyyMMddTHHmmssZ d.M.yy 'at' H:mm UTC yyyy年M月 Q1\"))")]
    [InlineData(
        "map(.id.toDate() | [formatDate(\"hh:mm tt\"), formatDate(\"h:mm\"), formatDate(\"%d\"), formatDate(\"%M\")])"
    )]
    [InlineData("map(.id.toDate() | [. > \"2001\", . < \"2001-02\", . < \"2001/02/01\", . > \"\", \"1/2\" < \"1/3\"])")]
    [InlineData("leftJoin([{id: 1, status: \"x\"}, {id: \"b\", status: \"y\"}], [.status, .id])")]
    [InlineData("[map(.id).includes(\"n/a\"), map([\"1\", 1, 2].includes(.id)), map(.status).difference([1])]")]
    [InlineData("{kept: remove(.error) | take(1), failed: count(.error)}")]
    [InlineData("remove(.error) | filter(.user.error) | map({id, items}) | map(.items.count(.error))")]
    [InlineData("rename(.qty, \"n\") | .qty = 1 | sum(.qty)")]
    [InlineData("remove(.statsu, .status, .error)")]
    [InlineData("[scan(. + 1, 0), scan(. + .length, \"\"), reduce((t, r) => .qty > r.qty ? t : r, 0)]")]
    [InlineData("reduce((t, r) => {n: .n + r.qty}, {n: 0})")]
    [InlineData("groupBy(.status, .qty) | sum(.paid) + sum(.lost)")]
    [InlineData("groupBy(.status) | count(.lost)")]
    [InlineData("let max = () => values().sort().last(); countBy(.status) | max()")]
    [InlineData("[6.022e23 * 2, 1.23456789e30 * 1.23456789e30, 1e19 % 7, 10000000000000000000 + 1, 1e30 / 7 + 1]")]
    [InlineData(
        "[1709251200999999999 / 1e9, (1709251200500000000 / 1e9).floor(), (1709251200000000000 / 1e9).floor()]"
    )]
    [InlineData("map({\"error.count\": .id}) | take(2) | map(.[\"error.count\"])")]
    public void A_right_program_gets_none(string program) => Assert.Empty(WarningsOf(program, Orders));

    [Theory]
    [InlineData("sum(.cost)", "the table has no column \"cost\"")]
    [InlineData(".x = 1 | filter(.cost > 1)", "it has .name, .PRICE")]
    [InlineData("summarize({price}, {n: count()})", "did you mean .PRICE?")]
    [InlineData(".cost = 1 | sum(.cost)", "")]
    [InlineData("map(.cost ?? 0)", "")]
    [InlineData("remove(.cost)", "")]
    [InlineData("summarize({name}, {PRICE: count()}) | sort(.count)", "summarize gives only")]
    [InlineData("map(.name.parseJson().error)", "")]
    public void A_table_must_have_the_column(string program, string? words)
    {
        var warnings = WarningsOf(program, "name,PRICE\n\"{\"\"a\"\":1}\",2\n", new() { From = DataFormat.Csv });

        if (words == "")
            Assert.Empty(warnings);
        else
            Assert.Contains(words, Assert.Single(warnings), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("count(.late)", 1)]
    [InlineData("count(.Late)", 0)]
    [InlineData("filter(.late || .n == 1499) | take(1)", 0)]
    [InlineData("filter(.late > 0 || .n == 1499) | take(1)", 0)]
    [InlineData("filter(.late > 0 || .n == 1501) | take(1)", 1)]
    [InlineData("filter(.N > 0 || .n == 1799) | take(1)", 1)]
    [InlineData("filter(.N > 0 || .n == 1801) | take(1)", 0)]
    [InlineData("summarize({late}, {n: max(.nn)})", 1)]
    public void Only_records_that_one_thread_would_reach_are_evidence(string program, int count)
    {
        var records = Enumerable.Range(0, 3000).Select(n => $$"""{"n":{{n}}}""").ToArray();
        records[1500] = """{"n":1500,"Late":1}""";
        records[1800] = """{"n":1800,"N":0}""";
        var input = string.Join('\n', records);

        var expected = WarningsOf(program, input, new() { Threads = 1 });

        Assert.Equal(count, expected.Count);
        Assert.Equal(expected, WarningsOf(program, input, new() { Threads = 4, ChunkBytes = 700 }));
    }

    [Fact]
    public void Each_run_of_a_pipeline_has_its_own_evidence()
    {
        var pipeline = Pipeline.Start.Then(Pipeline.Parse("sum(.price)")).Then(total => total);

        Assert.Empty(WarningsOf(pipeline, """[{"price":1}]"""));
        Assert.Single(WarningsOf(pipeline, """[{"Price":1}]"""));
        Assert.Single(WarningsOf(pipeline, """[{"Price":1}]"""));
        Assert.Empty(WarningsOf(pipeline, """[{"Price":1},{"price":1}]"""));
    }

    private static List<string> WarningsOf(string program, string input, RunOptions options = null) =>
        WarningsOf(Pipeline.Parse(program), input, options);

    private static List<string> WarningsOf(Pipeline pipeline, string input, RunOptions options = null)
    {
        var warnings = new List<string>();
        options = (options ?? new()) with { To = DataFormat.Json, OnWarning = warnings.Add };
        Assert.Null(Streams.TryRun(pipeline, new MemoryStream(Encoding.UTF8.GetBytes(input)), options).Error);
        return warnings;
    }
}
