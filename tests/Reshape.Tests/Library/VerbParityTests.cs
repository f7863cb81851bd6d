using Reshape.Language;
using static Reshape.Tests.Library.Data;

namespace Reshape.Tests.Library;

/// <summary>Each C# verb against the program that says the same, on the same inputs, failures included.</summary>
public class VerbParityTests
{
    private static readonly Pipeline P = Pipeline.Start;

    private static readonly Value[] Inputs =
    [
        Of(
            "[{'name':'Ines','age':41,'city':'Porto','tags':['ops','db']},{'name':'omar','age':29,'city':'Lyon','tags':['db']},{'name':'Kai','age':41,'city':'Porto','tags':[]},{'name':'Bea','city':null}]"
        ),
        Of("{'name':'Ines','age':41,'city':null,'tags':['b','a'],'a_b':{'c':[]}}"),
        Of("{'orders':[{'id':7,'items':[{'price':3},{'price':5}]},{'id':8,'items':[{'price':10}]}]}"),
        Of("[3,[1,[2]],0,3,null]"),
        Of("[]"),
        "añb",
        5,
        Value.Null,
        Value.Missing,
    ];

    private static readonly Dictionary<string, Pipeline[]> Verbs = new()
    {
        ["get(.tags[0])"] = [P.Get("tags[0]")],
        ["get(.nope, 1)"] = [P.Get("nope", 1)],
        ["has(.age)"] = [P.Has("age")],
        ["require(.age)"] = [P.Require("age")],
        ["locate(..price)"] = [P.Locate("..price")],
        ["set(.a.b[1], 'x')"] =
        [
            P.Set("a.b[1]", "x"),
            P.Then(all => all.Set("a.b[1]", "x")),
            Pipeline.Updates(new UpdatePattern { { "a.b[1]", "x" } }),
        ],
        ["set(.age.x, 1, {overwrite: true})"] = [P.Set("age.x", 1, new() { OnObstacle = Obstacle.Overwrite })],
        ["set(.years, .age)"] = [P.Set("years", row => row["age"]), P.Set("years", Selector.From(".age"))],
        ["update(.age, [.])"] = [P.Update("age", age => [age]), P.Then(all => all.Update("age", age => [age]))],
        ["update(.age, (age, row) => row.name)"] = [P.Update("age", (_, place) => place.Parent["name"])],
        ["update(.tags, sort())"] = [P.Update("tags", P.Sort())],
        ["upsert(.age, [.])"] =
        [
            P.Upsert("age", age => [age]),
            P.Upsert("age", (age, _) => [age]),
            P.Then(all => all.Upsert("age", age => [age])),
        ],
        ["upsert(.tags, count())"] = [P.Upsert("tags", P.Count())],
        ["default(.city, '?')"] = [P.Default("city", "?")],
        ["default(.city, .name)"] = [P.Default("city", row => row["name"])],
        ["remove(.tags[0], .tags[1], .age)"] =
        [
            P.Remove("tags[0]", "tags[1]", "age"),
            P.Omit("tags[0]", "tags[1]", "age"),
            P.Then(all => all.Remove("tags[0]", "tags[1]", "age")),
        ],
        ["pick(.tags[0], .name)"] = [P.Pick("tags[0]", "name")],
        ["rename(.name, 'who')"] = [P.Rename("name", "who"), P.Then(all => all.Rename("name", "who"))],
        ["derive(.orders.id, .orders)"] = [P.Derive("orders.id", "orders")],
        ["derive(.orders.items.price, .orders.total, sum())"] =
        [
            P.Derive("orders.items.price", "orders.total", P.Sum()),
            P.Derive("orders.items.price", "orders.total", prices => P.Sum().Run(prices)),
        ],
        ["map({name, i: .age})"] =
        [
            P.Map(Selector.Object(("name", "name"), ("i", "age"))),
            P.Map("d => {name: d.name, i: d.age}"),
        ],
        ["map((x, i) => [i, x])"] = [P.Map((x, i) => [i, x])],
        ["flatMap(.tags)"] = [P.FlatMap("tags")],
        ["filter()"] = [P.Filter(), P.Filter(x => x.IsTruthy)],
        ["filter((x, i) => i > 1)"] = [P.Filter((_, i) => i > 1), P.Skip(2)],
        ["reject(.city)"] = [P.Reject("city")],
        ["find(.age == 29)"] = [P.Find(".age == 29"), P.Find(x => x["age"] == 29)],
        ["sort(desc(.age), .name)"] = [P.Sort(Selector.Descending("age"), "name")],
        ["sort(.name)"] = [P.Sort("name"), P.Sort(x => x.Get("name"))],
        ["sortWith((a, b) => (b.age.max() ?? 0) - (a.age.max() ?? 0))"] =
        [
            P.SortWith((a, b) => (b["age"].As<int?>() ?? 0) - (a["age"].As<int?>() ?? 0)),
        ],
        ["group()"] = [P.Group()],
        ["group(each(.tags), .name, 'tag', 'names')"] = [P.Group(Selector.Each("tags"), "name", "tag", "names")],
        ["group(.city, .name)"] = [P.Group("city", "name"), P.Group(x => x.Get("city"), x => x.Get("name"))],
        ["summarize({city}, {n: count(), age: avg(.age), all: map(.name) | sort()})"] =
        [
            P.Summarize(["city"], ("n", P.Count()), ("age", P.Avg("age")), ("all", P.Map("name").Sort())),
        ],
        ["toObject(.name, .age)"] = [P.ToObject("name", "age"), P.ToObject(x => x.Get("name"), x => x.Get("age"))],
        ["uniq(.age)"] = [P.Uniq("age"), P.Uniq(x => x.Get("age"))],
        ["flatten() | reverse() | take(3)"] = [P.Flatten().Reverse().Take(3)],
        ["flattenDeep() | push([1]) | concat([2], 3)"] = [P.FlattenDeep().Push([1]).Concat([2], 3)],
        ["first()"] = [P.First()],
        ["last()"] = [P.Last()],
        ["reduce((t, x, i) => [t, i], 0)"] = [P.Reduce((t, _, i) => [t, i], 0)],
        ["reduce((t, x) => [x, t], 0)"] = [P.Reduce((t, x) => [x, t], 0)],
        ["sum(.age)"] = [P.Sum("age"), P.Sum(x => x.Get("age"))],
        ["min(.name)"] = [P.Min("name"), P.Min(x => x.Get("name"))],
        ["max()"] = [P.Max()],
        ["count(.age == 41)"] = [P.Count(".age == 41"), P.Count(x => x["age"] == 41)],
        ["some(.age == 29)"] = [P.Some(".age == 29"), P.Some(x => x["age"] == 29)],
        ["every()"] = [P.Every()],
        ["join('-')"] = [P.Join("-")],
        ["includes(3)"] = [P.Includes(3)],
        ["indexOf('b')"] = [P.IndexOf("b")],
        ["slice(1, -1)"] = [P.Slice(1, -1)],
        ["length()"] = [P.Length()],
        ["keys()"] = [P.Keys()],
        ["values()"] = [P.Values()],
        ["mapValues(.c)"] = [P.MapValues("c"), P.MapValues(v => v.Get("c"))],
        ["mapValues((v, k) => k)"] = [P.MapValues((_, k) => k)],
        ["mapKeys(toUpperCase())"] = [P.MapKeys(k => k.ToUpperInvariant())],
        ["entries('k', 'v')"] = [P.Entries("k", "v")],
        ["flattenKeys('_')"] = [P.FlattenKeys("_")],
        ["expandKeys('_')"] = [P.ExpandKeys("_")],
        ["project({n: 'name', both: [1, 0]})"] = [P.Project(Selector.From(Of("{'n':'name','both':[1,0]}")))],
        ["lookup({'5': 'five'})"] = [P.Lookup(Of("{'5':'five'}"))],
        ["prune()"] = [P.Prune()],
        ["describe()"] = [P.Describe()],
    };

    public static TheoryData<string> Programs => [.. Verbs.Keys];

    [Theory]
    [MemberData(nameof(Programs))]
    public void A_method_gives_what_the_program_gives(string program)
    {
        var expected = Inputs.Select(input => Outcome(Pipeline.Parse(program), input)).ToList();
        Assert.Contains(expected, outcome => !outcome.StartsWith("fails", StringComparison.Ordinal));
        Assert.All(Verbs[program], pipeline =>
            Assert.Equal(expected, Inputs.Select(input => Outcome(pipeline, input)))
        );
    }

    [Fact]
    public void Every_function_that_edits_or_reshapes_is_a_method()
    {
        var verbs = FunctionTable
            .Groups.Where(group => group.Title is "Edit" or "Lists" or "Ranges and sets" or "Tables" or "Objects")
            .SelectMany(group => group.Rows)
            .Where(row => row.ParsePath is null)
            .ToList();
        var methods = typeof(Pipeline)
            .GetMethods()
            .Select(method => method.Name)
            .ToHashSet(StringComparer.OrdinalIgnoreCase);
        Assert.InRange(verbs.Count, 50, int.MaxValue);
        Assert.Equal(["desc", "each"], verbs.Select(row => row.Name).Where(name => !methods.Contains(name)));
    }

    private static string Outcome(Pipeline pipeline, Value input)
    {
        try
        {
            return pipeline.Run(input) is { IsMissing: false } result ? result.ToJson() : "missing";
        }
        catch (ReshapeDataException error)
        {
            return $"fails at {error.Path}";
        }
    }
}
