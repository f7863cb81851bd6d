using static Reshape.Tests.Library.Data;

namespace Reshape.Tests.Library;

public class ReadingTests
{
    [Fact]
    public void Get_gives_missing_for_what_is_absent()
    {
        Is("'Porto'", Order.Get("customer.address.city"));
        Is("['a','b']", Order.Get("items.sku"));
        Is("missing", Order.Get("customer.phone.home"));
        Is("missing", Order.Get("id.x"));
        Is("2", Of("[1,2]").Get(-1));
    }

    [Fact]
    public void The_fallback_is_for_missing_and_null_alone()
    {
        Assert.Equal(0, Order.Get("items[1].qty", 1));
        Assert.Equal(1, Order.Get("items[2].qty", 1));
        Assert.Equal("none", Order.Get("customer.note", "none"));
        Assert.Equal(
            "2.50",
            Order.Get("items[0].price", 0m).ToString(System.Globalization.CultureInfo.InvariantCulture)
        );
        Assert.Null(Order.Get<int?>("nope"));
        Assert.Equal(DayOfWeek.Friday, Of("{'d':'friday'}").Get("d", DayOfWeek.Monday));
    }

    [Fact]
    public void A_typed_read_of_the_wrong_kind_names_the_path_the_kind_and_the_type()
    {
        Assert.Equal(
            "cannot read the string \"Ines\" as Int32, at customer.name",
            Fails(() => Order.Get("customer.name", 0)).Message
        );
        Assert.Equal(
            "cannot read an array as String, at items.sku",
            Fails(() => Order.TryGet("items.sku", out string _)).Message
        );
        Assert.Equal("cannot read a missing value as Int32, at nope", Fails(() => Order.Get<int>("nope")).Message);
        Assert.Equal(
            "cannot read null as String, at customer.note",
            Fails(() => Order.Require<string>("customer.note")).Message
        );
    }

    [Theory]
    [InlineData("2.5")]
    [InlineData("2147483648")]
    [InlineData("1e400")]
    [InlineData("1.0000000000000000000001")]
    public void A_number_that_does_not_fit_is_never_truncated(string number) =>
        Assert.Equal("n", Fails(() => Of($"{{'n':{number}}}").Get("n", 0)).Path);

    [Fact]
    public void TryGet_agrees_with_Has_and_null_is_there()
    {
        Assert.True(Order.TryGet("customer.note", out var note) && Order.Has("customer.note"));
        Is("null", note);
        Assert.False(Order.TryGet("items.nope", out var absent) || Order.Has("items.nope"));
        Is("missing", absent);
        Assert.True(Of("{'a':[]}").TryGet("a", out _));
        Assert.False(Order.TryGet("customer.note", out string _));
        Assert.True(Order.TryGet("id", out long id) && id == 7);
    }

    [Fact]
    public void Require_names_the_first_absent_step()
    {
        var error = Fails(() => Order.Require("customer.adress.city"));
        Assert.Equal(("customer.adress is missing", "did you mean address?"), (error.Reason, error.Hint));
        Assert.Equal("items[0].size is missing", Fails(() => Order.Require("items.size")).Reason);
        Assert.Equal(7, Order.Require<int>("id"));
        Assert.Null(Order.Require<int?>("customer.note"));
    }

    [Fact]
    public void A_strict_read_lets_only_the_last_step_be_absent()
    {
        var strict = new PathOptions { RequireParents = true };
        Is("missing", Order.Get("customer.phone", strict));
        Assert.Equal("customer.phone is missing", Fails(() => Order.Get("customer.phone.home", strict)).Reason);
    }

    [Fact]
    public void Locate_gives_paths_that_can_be_read_and_written_through()
    {
        var data = Of("{'a.b':[{'n':1},{},{'n':2}],'0':{'n':3}}");
        var found = data.Locate("..n");
        Assert.Equal(["[\"a.b\"][0].n", "[\"a.b\"][2].n", "0.n"], found.Select(place => place.Path.ToString()));
        Assert.All(found, place => Assert.Equal(place.Value, data.Get(place.Path.ToString())));
        Is("[1,9,3]", data.Set(found[1].Path, 9).Get("..n"));
    }

    [Fact]
    public void Reading_a_path_of_keys_allocates_nothing()
    {
        var order = Order;
        long Allocated()
        {
            var before = GC.GetAllocatedBytesForCurrentThread();
            order.Get("customer.address.city");
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        Assert.Equal(0, Enumerable.Range(0, 10).Min(_ => Allocated()));
    }
}
