using static Reshape.Tests.Library.Data;

namespace Reshape.Tests.Library;

/// <summary>Reads, edits and selectors whose likely meaning is easy to miss.</summary>
public class PathTrapTests
{
    [Fact]
    public void A_typed_read_finds_nothing_where_Has_is_false()
    {
        const string Json = "{'a':[{}]}";
        Assert.Equal(5, Of(Json).Get("a.b", 5));
        Assert.Equal(5, NodeOf(Json).GetAt("a.b", 5));
        Assert.Null(Of(Json).Get<int?>("a.b"));
        Fails(() => Of("{'a':[{'b':1}]}").Get("a.b", 5));
        Fails(() => Of("{'a':[]}").Get("a", 5));
    }

    [Fact]
    public void A_singular_JsonPath_reads_as_a_scalar()
    {
        var qty = KeyPath.FromJsonPath("$.items[0].qty");
        Assert.Equal((2, 2, 2), (Order.Get<int>(qty), Order.Require<int>(qty), Order.ToJsonNode().GetAt(qty, 0)));
        Assert.Equal("none", Order.Get(KeyPath.FromJsonPath("$.customer.note"), "none"));
        Assert.False(Order.TryGet(KeyPath.FromJsonPath("$.x"), out int _));
        Is("[2]", Order.Get<Value>(qty));
        Fails(() => Order.Get<int>(KeyPath.FromJsonPath("$..city")));
    }

    [Theory]
    [InlineData("!.ok", "false")]
    [InlineData("{m: .ok}", "{'m':true}")]
    [InlineData("-.n", "-2")]
    [InlineData("1 + .n", "3")]
    [InlineData("(.n)", "2")]
    [InlineData("[.n, .ok]", "[2,true]")]
    [InlineData("c++.v", "3")]
    [InlineData("(none).v", "4")]
    public void A_selector_with_a_dot_that_starts_a_path_is_an_expression(string selector, string expected) =>
        Is(expected, Selector.From(selector).Get(Of("{'ok':true,'n':2,'c++':{'v':3},'(none)':{'v':4}}")));

    [Theory]
    [InlineData("round(.n)")]
    [InlineData("not .ok")]
    [InlineData("n:descending")]
    [InlineData("ok:invert")]
    public void A_selector_that_would_be_taken_for_a_key_is_refused(string selector) =>
        Assert.Throws<ReshapeSyntaxException>(() => Selector.From(selector));

    [Theory]
    [InlineData("set(..password, 0)", "{'u':{'a':{'password':'secret'},'a':1}}", "{'u':{'a':1}}")]
    [InlineData("set(..password, 0)", "{'password':'secret','password':0}", "{'password':0}")]
    [InlineData("remove(..password)", "[{'u':{'a':{'password':'secret'},'a':1}}]", "[{'u':{'a':1}}]")]
    [InlineData("remove(.a.password)", "{'a':{'password':'secret'},'a':{}}", "{'a':{}}")]
    [InlineData("remove(.a.password, .b[0])", "{'a':{'password':'secret'},'a':{}}", "{'a':{}}")]
    [InlineData("pick(.a)", "{'a':'secret','a':1}", "{'a':1}")]
    public void An_edit_drops_the_earlier_of_two_repeated_keys(string program, string input, string expected) =>
        Is(expected, Of(input).Transform(program));

    [Theory]
    [InlineData("[1,2,[3,4]]", "[[4,3],2.0,1]", true)]
    [InlineData("[{'a':[2,1]},{'a':[1,3]}]", "[{'a':[3,1]},{'a':[1,2]}]", true)]
    [InlineData("[{'a':1,'at':5},{'a':2}]", "[{'a':2},{'at':6,'a':1}]", true)]
    [InlineData("[1,1,2]", "[1,2,2]", false)]
    [InlineData("[null]", "[]", false)]
    public void Arrays_can_be_compared_in_any_order(string a, string b, bool expected) =>
        Assert.Equal(expected, Of(a).EqualsInAnyOrder(Of(b), "..at"));

    [Theory]
    [InlineData("mapf", "update(")]
    [InlineData("mapff", "derive(")]
    [InlineData("object", "toObject(")]
    [InlineData("defaults", "mergeDefaults(")]
    public void A_name_from_another_library_gets_ours(string name, string ours) =>
        Assert.Contains(ours, Assert.Throws<ReshapeSyntaxException>(() => Pipeline.Parse($"{name}(.a)")).Hint);
}
