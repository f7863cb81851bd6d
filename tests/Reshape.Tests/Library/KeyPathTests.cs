using static Reshape.Tests.Library.Data;

namespace Reshape.Tests.Library;

public class KeyPathTests
{
    [Fact]
    public void A_string_in_Of_is_one_literal_key()
    {
        var data = Of("{'a.b':1,'a':{'b':2},'*':3,'':4}");
        Assert.Equal(
            [1, 2, 3, 4],
            new[] { KeyPath.Of("a.b"), "a.b", KeyPath.Of("*"), KeyPath.Of("") }.Select(path => data.Get(path, 0))
        );
    }

    [Theory]
    [InlineData("a.b[0]", "a.b[0]")]
    [InlineData(".a['b'].[0]", "a.b[0]")]
    [InlineData("a.*['x.y']", "a[*][\"x.y\"]")]
    [InlineData("a..b", "a..b")]
    [InlineData("a..['x.y']", "a..[\"x.y\"]")]
    [InlineData("a[1:]", "a[1:]")]
    [InlineData("a[0, 2]", "a[0, 2]")]
    [InlineData("a[?.n > 1].b", "a[?.n > 1].b")]
    [InlineData("a[.n - 1].b", "a[.n - 1].b")]
    [InlineData("", "")]
    public void A_path_prints_as_text_that_reads_back_equal(string text, string printed)
    {
        Assert.Equal(printed, KeyPath.Parse(text).ToString());
        Assert.Equal(KeyPath.Parse(text), KeyPath.Parse(printed));
        Assert.Equal(KeyPath.Parse(text).GetHashCode(), KeyPath.Parse(printed).GetHashCode());
    }

    [Fact]
    public void Paths_compare_by_their_steps()
    {
        Func<Value, bool> test = n => n > 1;
        Assert.True(KeyPath.Of("a", 0) == "a[0]");
        Assert.True(KeyPath.Of("a", Step.Where(test)) == KeyPath.Of("a", Step.Where(test)));
        Assert.True(KeyPath.Of("a", Step.Where(test)) != KeyPath.Of("a", Step.Where(n => n > 2)));
        Assert.True(KeyPath.Of("a", "0") != KeyPath.Of("a", 0));
        Assert.True(KeyPath.FromJsonPath("$.a") == KeyPath.FromJsonPath("$['a']"));
        Assert.True(KeyPath.FromJsonPath("$") != KeyPath.Root);
        Assert.False(KeyPath.Root == null);
    }

    [Fact]
    public void Paths_join_and_serve_as_getters()
    {
        var city = KeyPath.Parse("customer").Then("address").Then(KeyPath.Of("city"));
        Assert.Equal("customer.address.city", city.ToString());
        Assert.Equal(["Porto", "Porto"], new[] { Order, Order }.Select(city.Get).Select(found => found.AsString()));
    }

    [Fact]
    public void A_computed_step_sees_the_thing_being_edited()
    {
        var rows = "[{'at':0,'l':[{'n':1},{'n':2}]},{'at':1,'l':[{'n':3},{'n':4}]}]";
        var path = KeyPath.Parse("l[.at]").Then("n");
        Assert.Equal(("l[.at].n", "l[.at].*..n"), (path.ToString(), KeyPath.Parse("l[.at].").Then("..n").ToString()));
        Is("4", Of(rows)[1].Get(path));
        Is("[['[0].l[0].n',2],[3,'[1].l[1].n']]", Of(rows).Update(path, (_, place) => place.Path).Get("l.n"));

        var node = NodeOf(rows);
        var second = node[1];
        Assert.True(node.RemoveAt("l[.at]"));
        NodeIs("[[2],[3]]", node.GetAt("l.n"));
        Assert.Same(second, node[1]);
    }

    [Theory]
    [InlineData("orders[", 6)]
    [InlineData("a]b", 1)]
    [InlineData("a[0]b", 4)]
    [InlineData("a...b", 3)]
    public void A_malformed_path_names_its_position(string text, int position)
    {
        Assert.Equal(position, Assert.Throws<ReshapeSyntaxException>(() => Order.Get(text)).Span?.Start);
        Assert.False(KeyPath.TryParse(text, out _));
    }

    [Fact]
    public void The_cache_remembers_a_text_and_is_bounded()
    {
        var first = KeyPath.Parse("remembered.path");
        Assert.Same(first, KeyPath.Parse(string.Concat("remembered", ".path".AsSpan())));

        Parallel.For(0, 50_000, i => Assert.Equal($"k{i}.x", KeyPath.Parse($"k{i}.x").ToString()));
        Assert.NotSame(first, KeyPath.Parse("remembered.path"));
    }
}
