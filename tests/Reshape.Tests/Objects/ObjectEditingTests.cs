using System.Collections.Immutable;
using System.Dynamic;
using System.Text.Json;
using System.Text.Json.Serialization;
using Reshape.Objects;

namespace Reshape.Tests.Objects;

public class ObjectEditingTests
{
    public static TheoryData<bool> BothContracts => [false, true];

    [Theory]
    [MemberData(nameof(BothContracts))]
    public void Edits_are_in_place_and_leave_the_rest(bool isGenerated)
    {
        var options = isGenerated ? ModelContracts.Default.Options : null;
        var order = Order.Sample();
        var (customer, lines, first, address) = (order.Customer, order.Lines, order.Lines[0], order.Customer.Address);

        order.SetAt("customer.address.city", "Oslo", options);
        order.UpdateAt("lines[?.qty > 0].price", price => price.AsDecimal() * 2, options);
        order.UpdateAt("lines[0]", line => line.Set("qty", 3), options);
        Assert.True(order.RemoveAt("lines[?.qty == 0]", options));
        Assert.False(order.RemoveAt("lines[?.qty == 0]", options));
        order.SetAt("origin.y", 4, options);
        order.SetAt("tags", ["a", "b"], options);
        order.SetAt("counts.A", 1, options);
        order.SetAt("counts.a", 2, options);
        order.SetAt("status", "PaidInFull", options);
        order.SetAt("earlier", "Open", options);

        Assert.Same(customer, order.Customer);
        Assert.Same(lines, order.Lines);
        Assert.Same(first, Assert.Single(order.Lines));
        Assert.Equal((3, 3.00m, "first"), (first.Qty, first.Price, first.Note));
        Assert.Equal((new Address("Oslo", "N1"), "London"), (customer.Address, address.City));
        Assert.Equal((new Point(0, 4), Status.PaidInFull, Status.Open), (order.Origin, order.Status, order.Earlier));
        Assert.Equal("""["a","b"] {"A":2}""", $"{Json.Of(order.Tags)} {Json.Of(order.Counts)}");
    }

    [Theory]
    [MemberData(nameof(BothContracts))]
    public void Null_parents_are_made_and_given_instances_arrive(bool isGenerated)
    {
        var options = isGenerated ? ModelContracts.Default.Options : null;
        var address = new Address("Rome");
        Order[] orders = [new(), new(), new(), new()];

        orders[0].SetAt("customer.address.city", "Oslo", options);
        orders[1].SetAt("customer.address", address, options);
        orders[2].SetAt("customer.phones[0]", "555", options);
        orders[3].SetAt("customer", null, options);

        Assert.Equal(new Address("Oslo"), orders[0].Customer.Address);
        Assert.Same(address, orders[1].Customer.Address);
        Assert.Equal(["555"], orders[2].Customer.Phones);
        Assert.Null(orders[3].Customer);
    }

    [Theory]
    [InlineData("customer.nmae", "1", "Customer.nmae", "did you mean Name?")]
    [InlineData("reference", "1", "reference", "did you mean ref_no?")]
    [InlineData("secret", "1", "secret", "no member")]
    [InlineData("id", "1", "Id", "read-only")]
    [InlineData("total", "1", "Total", "read-only")]
    [InlineData("lines.qty", "1.5", "Lines[0].Qty", "Int32")]
    [InlineData("lines[1].qty", "null", "Lines[1].Qty", "cannot read null")]
    [InlineData("lines[2]", """{"qyt":1}""", "Lines[2].qyt", "did you mean Qty?")]
    [InlineData("tags", "[1]", "Tags[0]", "String")]
    [InlineData("status", "\"Lost\"", "Status", "Status")]
    [InlineData("customer.age", "-1", "Customer.Age", "refused")]
    [InlineData("", "5", null, "Order")]
    public void A_refused_write_names_its_place_and_changes_nothing(
        string path,
        string json,
        string? place,
        string words
    )
    {
        var order = Order.Sample();
        var error = Assert.Throws<ReshapeDataException>(() => order.SetAt(path, Value.Parse(json)));
        Assert.Equal(place, error.Path);
        Assert.Contains(words, error.Message, StringComparison.Ordinal);
        Assert.Equal(Json.Of(Order.Sample()), Json.Of(order));
    }

    [Fact]
    public void A_misspelt_member_is_an_error_in_updates_and_removals_too()
    {
        var order = Order.Sample();
        Assert.Contains("Qty", Assert.Throws<ReshapeDataException>(() => order.UpdateAt("lines.qyt", n => n)).Hint);
        Assert.Contains("Lines", Assert.Throws<ReshapeDataException>(() => order.RemoveAt("line[0]")).Hint);
        Assert.False(new Order().RemoveAt("customer.name"));
    }

    [Fact]
    public void A_callback_that_reorders_a_list_keeps_its_instances()
    {
        var order = Order.Sample();
        order.UpdateAt("lines", lines => Value.Array(lines.Reverse()));
        Assert.Equal(["second", "first"], order.Lines.Select(line => line.Note));
    }

    [Theory]
    [MemberData(nameof(BothContracts))]
    public void A_copy_shares_the_rest(bool isGenerated)
    {
        var options = isGenerated ? ModelContracts.Default.Options : null;
        var home = new Address("Oslo");
        var byName = ImmutableDictionary.Create<string, Address>(StringComparer.OrdinalIgnoreCase).Add("a", home);
        var state = new State(home, [new(1, 2)], [home, home], byName, new List<int> { 1 });
        var before = Json.Of(state);

        var next = state
            .WithAt("places[1].zip", "1", options)
            .WithAt("points[1].x", 5, options)
            .WithAt("byName.A.city", "Rome", options)
            .WithAt("sizes[0]", 2, options);

        Assert.Equal(before, Json.Of(state));
        Assert.Same(home, next.Home);
        Assert.Same(home, next.Places[0]);
        Assert.Equal(("1", 5, "Rome", 2), (next.Places[1].Zip, next.Points[1].X, next.ByName["A"].City, next.Sizes[0]));
        Assert.Same(state, state.WithAt("home.city", "Oslo", options));
        Assert.Single((state with { Points = default }).WithAt("points[0].x", 1, options).Points);
        var error = Assert.Throws<ReshapeDataException>(() => state.SetAt("home.city", "Rome", options));
        Assert.Contains("WithAt", error.Hint, StringComparison.Ordinal);
    }

    [Fact]
    public void A_copy_through_a_constructor_keeps_what_the_constructor_does_not_take()
    {
        var money = new Money(1, "EUR") { Memo = "kept" };
        var more = money.WithAt("amount", 2);
        Assert.Equal(
            (2, "2 EUR", money.Stamp, "kept", 1),
            (more.Amount, more.Label, more.Stamp, more.Memo, money.Amount)
        );
    }

    [Fact]
    public void A_write_that_would_be_lost_or_would_leak_is_refused()
    {
        var guarded = new Guarded();
        Assert.Throws<ReshapeDataException>(() => guarded.SetAt("exposed[0]", 2));
        Assert.Throws<ReshapeDataException>(() => guarded.SetAt("fresh[0]", 2));
        Assert.Throws<ReshapeDataException>(() => guarded.WithAt("first", 2));
        Assert.Throws<ReshapeDataException>(() => ((object)new Point(1, 2)).SetAt("x", 2));
        Assert.Equal(1, guarded.First);
    }

    [Fact]
    public void Structs_sets_and_dictionaries_are_edited()
    {
        var point = new Point(1, 2);
        point.SetAt("x", 5);
        Assert.Equal(new Point(5, 2), point);

        var set = new HashSet<string>(["a", "b"], StringComparer.OrdinalIgnoreCase);
        Assert.Contains("C", set.WithAt("[2]", "c"));
        set.RemoveAt("[?. == \"a\"]");
        Assert.Equal(["b"], set);

        IReadOnlyList<int> unnamed = [1, 2];
        Assert.Equal([1, 3], unnamed.WithAt("[1]", 3));

        var kept = new { Items = new List<int> { 1 } };
        kept.SetAt("items", [2, 3]);
        Assert.Equal([2, 3], kept.Items);

        var byStatus = new Dictionary<Status, Dictionary<int, string>>();
        byStatus.SetAt("Open.7", "x");
        Assert.Equal("""{"Open":{"7":"x"}}""", byStatus.GetAt("").ToJson());
        Assert.Throws<ReshapeDataException>(() => byStatus.SetAt("Open.seven", "x"));

        var expando = new ExpandoObject();
        expando.SetAt("a.b[0].c", 1);
        Assert.Equal(1, (int)((dynamic)expando).a.b[0].c);
        Assert.Throws<ReshapeDataException>(() => new int[1].SetAt("[1]", 2));
    }

    [Fact]
    public void Derived_types_and_extension_data_are_as_in_JSON()
    {
        List<Figure> figures = [new Circle { Radius = 1 }];
        figures.UpdateAt("side", side => side);
        figures.SetAt("[1]", Value.Parse("""{"side":2,"$type":"square"}"""));
        figures.UpdateAt("radius", radius => 3);
        Assert.Equal("""[{"$type":"circle","Radius":3},{"$type":"square","Side":2}]""", figures.GetAt("").ToJson());

        var open = new Open();
        open.ApplyMergePatch(Value.Parse("""{"known":1,"x":{"y":2},"z":3}"""));
        open.RemoveAt("z");
        open.SetAt("x.y", 4);
        Assert.Equal("""{"Known":1,"x":{"y":4}}""", Json.Of(open));
    }

    [Fact]
    public void A_filter_on_the_root_sees_the_data_as_it_was()
    {
        List<List<int>> rows =
        [
            [1, 2],
            [1, 2],
        ];
        rows.SetAt(KeyPath.FromJsonPath("$[*][?@ == $[0][0]]"), 9);
        Assert.Equal("[[9,2],[9,2]]", Json.Of(rows));
    }

    private sealed class Money(int amount, string currency)
    {
        public int Amount { get; } = amount;
        public string Currency { get; } = currency;
        public string Label { get; } = $"{amount} {currency}";
        public Guid Stamp { get; } = Guid.NewGuid();

        [JsonIgnore]
        public string Memo { get; init; }
    }

    private sealed class Guarded
    {
        private readonly List<int> _items = [1];

        public IReadOnlyList<int> Exposed => _items;
        public List<int> Fresh => [.. _items];

        public int First
        {
            get => _items[0];
            set => _items[0] = value;
        }
    }

    private sealed class Open
    {
        public int Known { get; set; }

        [JsonExtensionData]
        public Dictionary<string, JsonElement> Rest { get; set; }
    }
}
