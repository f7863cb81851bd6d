using static Reshape.Tests.Library.Data;

namespace Reshape.Tests.Library;

public class JsonPathTests
{
    [Fact]
    public void The_compliance_suite_passes_on_Value_and_on_JsonNode()
    {
        var cases = Value.Parse(File.ReadAllBytes(Repository.Shared("suites/jsonpath/cts.json")))["tests"];
        Assert.Equal(703, cases.Count);
        Assert.Empty(cases.Where(test => !Passes(test)).Select(test => test["name"].AsString()).ToList());
    }

    [Fact]
    public void A_name_does_not_cross_arrays_and_a_read_is_flat()
    {
        Is("[]", Order.Get(KeyPath.FromJsonPath("$.items.sku")));
        Is("[7]", Order.Get(KeyPath.FromJsonPath("$.id")));
        Is("[1,2,3]", Of("[[{'n':1},{}],[{'n':2},{'n':3}]]").Get(KeyPath.FromJsonPath("$[*][*].n")));
        Assert.False(Order.Has(KeyPath.FromJsonPath("$.items[?@.qty > 5]")));
    }

    [Fact]
    public void A_JsonPath_can_be_written_through()
    {
        Is("[null,true]", Order.Set(KeyPath.FromJsonPath("$.items[?@.qty == 0].gone"), true).Get("items.gone"));
        Is("{'a':[{'b':1}]}", Value.EmptyObject.Set(KeyPath.FromJsonPath("$.a[0].b"), 1));
        Is("[1,3]", Of("[0,1,2,3,4]").Remove(KeyPath.FromJsonPath("$[::-2]")));
        Is("[2,5]", Of("[1,5]").Update(KeyPath.FromJsonPath("$[0,0,-2]"), n => n.AsInt32() + 1));
        Assert.Equal("items", Fails(() => Order.Set(KeyPath.FromJsonPath("$.items.sku"), 1)).Path);
    }

    [Fact]
    public void The_root_in_a_filter_is_the_data_as_it_was_even_in_place()
    {
        var (path, node) = (KeyPath.FromJsonPath("$[*][?@ == $[0][0]]"), NodeOf("[[1,2],[1,0]]"));
        Is("[[0,2],[0,0]]", Value.From(node).Set(path, 0));
        node.SetAt(path, 0);
        NodeIs("[[0,2],[0,0]]", node);
    }

    [Theory]
    [InlineData("", "{'a/b':1,'m~n':2,'':3,' ':4,'l':[5,{'k':6}],'01':7,'~1':8}")]
    [InlineData("/a~1b", "1")]
    [InlineData("/m~0n", "2")]
    [InlineData("/", "3")]
    [InlineData("#/%20", "4")]
    [InlineData("/l/0", "5")]
    [InlineData("/l/1/k", "6")]
    [InlineData("/01", "7")]
    [InlineData("/~01", "8")]
    [InlineData("/l/k", "missing")]
    [InlineData("/l/01", "missing")]
    [InlineData("/l/-1", "missing")]
    [InlineData("/l/-", "missing")]
    public void A_pointer_reads_one_value(string text, string expected) =>
        Is(expected, Of("{'a/b':1,'m~n':2,'':3,' ':4,'l':[5,{'k':6}],'01':7,'~1':8}").Get(KeyPath.FromPointer(text)));

    [Fact]
    public void A_pointer_can_be_written_through_and_prints_as_itself()
    {
        Is(
            "{'l':[0,2],'a/b':{'c':[3]}}",
            Of("{'l':[1]}")
                .Set(KeyPath.FromPointer("/l/0"), 0)
                .Set(KeyPath.FromPointer("/l/-"), 2)
                .Set(KeyPath.FromPointer("/a~1b/c/-"), 3)
        );
        Assert.Equal("/a~1b/0", KeyPath.FromPointer("/a~1b/0").ToString());
    }

    [Fact]
    public void A_malformed_one_names_its_position()
    {
        Assert.Equal(6, Assert.Throws<ReshapeSyntaxException>(() => KeyPath.FromJsonPath("$.a[1 2]")).Span?.Start);
        Assert.Equal(2, Assert.Throws<ReshapeSyntaxException>(() => KeyPath.FromPointer("/a~2")).Span?.Start);
        Assert.Throws<ReshapeSyntaxException>(() => KeyPath.FromJsonPath($"$[?{new string('(', 100_000)}"));
    }

    [Theory]
    [InlineData("jsonPath('$..qty')", "[2,0]")]
    [InlineData(".items.jsonPath('$[-1].sku')", "['b']")]
    [InlineData("get(pointer('/items/1/sku'))", "'b'")]
    [InlineData("pointer('/items/' + (.id - 7) + '/sku')", "'a'")]
    [InlineData("remove(jsonPath('$.items[?@.qty == 0]')) | .items.sku", "['a']")]
    [InlineData(".items | update(jsonPath('$[*].qty'), . + 1) | .qty", "[3,1]")]
    [InlineData("pick(jsonPath('$.items[*].sku'))", "{'items':[{'sku':'a'},{'sku':'b'}]}")]
    [InlineData("derive(jsonPath('$..qty'), .total, sum()) | .total", "2")]
    [InlineData("set(pointer(`/items/${.id - 5}`), 1) | .items[2]", "1")]
    public void Programs_take_both_spellings(string program, string expected) => Is(expected, Order.Transform(program));

    [Fact]
    public void A_program_with_a_malformed_one_is_refused_before_any_data()
    {
        Assert.Throws<ReshapeSyntaxException>(() => Pipeline.Parse("jsonPath('$[')"));
        Assert.Throws<ReshapeSyntaxException>(() => Pipeline.Parse("set(pointer('a'), 1)"));
    }

    private static bool Passes(Value test)
    {
        KeyPath path = null;
        var error = Record.Exception(() => path = KeyPath.FromJsonPath(test["selector"].AsString()));
        if (test["invalid_selector"].IsTruthy || error is not null)
            return test["invalid_selector"].IsTruthy && error is ReshapeSyntaxException;

        var allowed = test.Has("results") ? test["results"] : [test["result"]];
        var document = test["document"];
        return allowed.Contains(document.Get(path)) && allowed.Contains(Value.From(document.ToJsonNode().GetAt(path)));
    }
}
