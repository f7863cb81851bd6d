using static Reshape.Tests.Library.Data;

namespace Reshape.Tests.Library;

public class PipelineTests
{
    private static readonly Pipeline Start = Pipeline.Start;

    [Fact]
    public void A_pipeline_is_immutable_and_can_be_shared_between_threads()
    {
        var evens = Start.Filter(n => n.AsInt32() % 2 == 0);
        var total = evens.Then(Start.Uniq().Sum());
        Parallel.For(0, 200, i => Assert.Equal(6 + (2 * (i + 3)), total.Run([1, 2, 2, 4, 2 * (i + 3)]).AsInt32()));
        Is("[2]", evens.Run([1, 2]));
    }

    [Fact]
    public void Tap_sees_the_value_between_two_stages()
    {
        Value seen = default;
        Is("1", Of("[3,1,2]").Transform(p => p.Sort().Tap(sorted => seen = sorted).First()));
        Is("[1,2,3]", seen);
    }

    [Fact]
    public void A_lambda_gets_the_index_in_the_list_that_reaches_it() =>
        Is(
            "['0b','1c']",
            Of("['a','b','c']").Transform(p => p.Reject((_, i) => i == 0).Map((item, i) => $"{i}{item}"))
        );

    [Fact]
    public void Comparers_decide_order_and_sameness()
    {
        var words = Of("['b','A','a','B']");
        var order = Comparer<Value>.Create(
            (a, b) => string.Compare(a.AsString(), b.AsString(), StringComparison.OrdinalIgnoreCase)
        );
        var same = EqualityComparer<Value>.Create((a, b) => order.Compare(a, b) == 0, _ => 0);
        Is("['A','a','b','B']", Start.Sort(Selector.Item, order).Run(words));
        Is("['b','B','A','a']", Start.Sort(Selector.Descending(Selector.Item), order).Run(words));
        Is("['b','A']", Start.Uniq(comparer: same).Run(words));
        Is("[['b','B'],['A','a']]", Start.Group(comparer: same).Map("value").Run(words));
    }

    [Fact]
    public void A_key_that_means_nothing_to_its_verb_is_refused_before_any_data()
    {
        Assert.Throws<ReshapeSyntaxException>(() => Start.Filter(Selector.Descending("a")));
        Assert.Throws<ReshapeSyntaxException>(() => Start.Sort(Selector.Each("a")));
        Assert.Throws<ReshapeSyntaxException>(() => Start.Filter("delay > 0"));
        Assert.Throws<ReshapeSyntaxException>(() => Start.MapValues("(v, k) => k"));
    }

    [Fact]
    public void Variables_and_functions_belong_to_one_program()
    {
        var plain = new ProgramOptions();
        var options = plain
            .WithVariable("rate", 3)
            .WithFunction("twice", n => [n, n])
            .WithFunction("plus", (a, b) => a.AsInt32() + b.AsInt32());
        Is("[5,5]", Pipeline.Parse("plus($rate) | twice()", options).Run(2));
        Is("[4]", Start.Map(Selector.From(".plus($rate)", options)).Run([1]));
        Assert.Throws<ReshapeSyntaxException>(() => Pipeline.Parse("twice()", plain));
        Assert.Throws<ReshapeSyntaxException>(() => Pipeline.Parse("$rate"));
    }

    [Fact]
    public async Task Code_of_the_callers_sees_a_stream_in_order_and_may_keep_what_it_sees()
    {
        var records = Enumerable
            .Range(0, 40_000)
            .Select(i => Value.EmptyObject.Set("in.id", $"record number {i}").ToJson())
            .ToList();
        var seen = new List<Value>();
        bool See(Value value)
        {
            seen.Add(value);
            return false;
        }

        Pipeline[] pipelines =
        [
            Start.Map("in").Filter(See),
            Start.Map(Selector.Array(Selector.From(record => See(record["in"])))),
            Start.Map(KeyPath.Of(Step.Where(See))),
            Start.Update("in", Start.Tap(value => See(value))),
            Pipeline.Updates(new UpdatePattern { { "in", value => See(value) } }),
            Start.Set("in", 1, new() { Comparer = EqualityComparer<Value>.Create((old, _) => See(old)) }),
            Start.Summarize([], ("n", Start.Map("in").Count(See))),
        ];
        foreach (var pipeline in pipelines)
        {
            seen.Clear();
            using var input = new MemoryStream(System.Text.Encoding.UTF8.GetBytes(string.Join('\n', records)));
            await pipeline.RunAsync(input, Stream.Null, cancellationToken: TestContext.Current.CancellationToken);
            Assert.True(records.SequenceEqual(seen.Select(value => Value.Object(("in", value)).ToJson())));
        }
    }

    [Fact]
    public void A_failure_names_its_place_in_the_input() =>
        Assert.Equal(
            "items[1].sku",
            Fails(() => Start.Update("items", Start.Filter(".qty == 0").Sum("sku")).Run(Order)).Path
        );

    [Fact]
    public void A_pattern_takes_constants_lambdas_pipelines_removals_renames_and_patterns()
    {
        var update = Pipeline.Updates(
            new UpdatePattern
            {
                { "id", id => id.AsInt32() + 1 },
                { "items", Start.Map("sku") },
                { "tags", ["new"] },
                { "paid", null },
                {
                    "customer",
                    new UpdatePattern
                    {
                        { "name", UpdatePattern.RenameTo("who") },
                        { "note", UpdatePattern.Remove },
                        {
                            "address",
                            new UpdatePattern { { "label", (_, place) => $"{place.Path} {place.Ancestors[^1]["id"]}" } }
                        },
                        {
                            "stats",
                            new UpdatePattern { { "orders", 1 } }
                        },
                    }
                },
            }
        );
        Is(
            "{'id':8,'customer':{'who':'Ines','address':{'city':'Porto','label':'customer.address.label 8'},'stats':{'orders':1}},'items':['a','b'],'tags':['new'],'paid':null}",
            update.Run(Order)
        );
    }

    [Fact]
    public void A_nested_pattern_is_applied_whole_to_what_its_path_selects() =>
        Is(
            "{'l':[{'done':true,'by':'me'},{'done':true}]}",
            Pipeline
                .Updates(
                    new UpdatePattern
                    {
                        {
                            "l[?!.done]",
                            new UpdatePattern { { "done", true }, { "by", "me" } }
                        },
                    }
                )
                .Run(Of("{'l':[{},{'done':true}]}"))
        );

    [Fact]
    public void Updates_can_pass_null_through()
    {
        var pattern = new UpdatePattern { { "n", 1 } };
        Is("[{'n':1},{'n':1}]", Pipeline.Updates(pattern).Run(Of("[null,{}]")));
        Is("[null,{'n':1}]", Pipeline.Updates(pattern, passNull: true).Run(Of("[null,{}]")));
        Is(
            "{}",
            Pipeline
                .Updates(new UpdatePattern { { "a", Pipeline.Updates(pattern, passNull: true) } })
                .Run(Value.EmptyObject)
        );
        Is("null", Pipeline.Updates([Start.Set("a", 1)], passNull: true).Run(Value.Null));
        Is("{'a':1,'b':2}", Pipeline.Updates(Start.Set("a", 1), Start.Set("b", 2)).Run(Value.Null));
    }

    [Fact]
    public void A_pipeline_keeps_its_pattern_as_it_was()
    {
        var pattern = new UpdatePattern { { "a", 1 } };
        var update = Pipeline.Updates(pattern);
        pattern.Add("b", pattern);
        Is("{'a':1}", update.Run(Value.EmptyObject));
        Is("{'a':1,'b':{'a':1}}", Pipeline.Updates(pattern).Run(Value.EmptyObject));
        Assert.Throws<ReshapeSyntaxException>(() => Pipeline.Updates(UpdatePattern.RenameTo("x")));
    }
}
