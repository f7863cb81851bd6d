using Reshape.Objects;

namespace Reshape.Tests.Objects;

public class ObjectPatchTests
{
    private static readonly KeyPath[] Allowed = ["customer.name", "lines.qty", "tags", "counts.a"];

    [Fact]
    public void A_merge_patch_keeps_what_it_does_not_name()
    {
        var order = Order.Sample();
        var tags = order.Tags;
        order.ApplyMergePatch(
            Value.Parse("""{"id":7,"customer":{"name":null,"address":{"city":"Oslo"}},"tags":["x"]}""")
        );
        Assert.Equal((null, new Address("Oslo", "N1")), (order.Customer.Name, order.Customer.Address));
        Assert.Equal(["x"], tags);
    }

    [Fact]
    public void A_move_keeps_the_instance_and_a_copy_does_not()
    {
        var order = Order.Sample();
        order.ApplyPatch(
            Value.Parse(
                """
                [{"op":"test","path":"/lines/0","value":{"qty":2,"price":1.5}}, {"op":"move","from":"/lines/0","path":"/lines/-"},
                 {"op":"replace","path":"/lines/1/qty","value":5}, {"op":"copy","from":"/lines/1","path":"/lines/0"},
                 {"op":"move","from":"/customer/name","path":"/Customer/Name"}]
                """
            )
        );
        Assert.Equal([(5, null), (0, "second"), (5, "first")], order.Lines.Select(line => (line.Qty, line.Note)));
        Assert.Equal("Ada", order.Customer.Name);
    }

    [Theory]
    [InlineData("""{"op":"test","path":"/id","value":8}""", PatchFailure.TestFailed)]
    [InlineData("""{"op":"replace","path":"/id","value":8}""", PatchFailure.DoesNotApply)]
    [InlineData("""{"op":"copy","from":"/secret","path":"/ref_no"}""", PatchFailure.DoesNotApply)]
    [InlineData("""{"op":"add","path":"/lines/9","value":{}}""", PatchFailure.DoesNotApply)]
    [InlineData("""{"op":"add","path":"/customer/age","value":-1}""", PatchFailure.DoesNotApply)]
    [InlineData("""{"op":"move","from":"/customer","path":"/Customer/address"}""", PatchFailure.Malformed)]
    [InlineData("""{"op":"add","path":"/id"}""", PatchFailure.Malformed)]
    public void A_patch_applies_whole_or_not_at_all(string last, PatchFailure failure)
    {
        var order = Order.Sample();
        var patch = Value.Parse(
            $$"""
            [{"op":"remove","path":"/lines/0"}, {"op":"add","path":"/customer/phones/-","value":"1"},
             {"op":"add","path":"/counts/a","value":1}, {"op":"replace","path":"/customer/name","value":"Bo"}, {{last}}]
            """
        );
        Assert.Equal(failure, Assert.Throws<ReshapeDataException>(() => order.ApplyPatch(patch)).PatchFailure);
        Assert.Equal(Json.Of(Order.Sample()), Json.Of(order));
    }

    [Theory]
    [InlineData("""{"custmer":null}""", "custmer")]
    [InlineData("""{"id":null}""", "Id")]
    [InlineData("""{"customer":{"name":"Bo","age":"x"}}""", "Customer.Age")]
    public void A_merge_patch_is_checked(string patch, string place)
    {
        var order = Order.Sample();
        Assert.Equal(place, Assert.Throws<ReshapeDataException>(() => order.ApplyMergePatch(Value.Parse(patch))).Path);
        Assert.Equal(Json.Of(Order.Sample()), Json.Of(order));
    }

    [Theory]
    [InlineData("""{"Customer":{"NAME":"Bo"},"tags":["a"],"counts":{"a":1}}""", true)]
    [InlineData("""{}""", true)]
    [InlineData("""{"customer":null}""", false)]
    [InlineData("""{"customer":{"age":0}}""", false)]
    [InlineData("""{"lines":[{"qty":1}]}""", false)]
    [InlineData("""{"counts":{"b":1}}""", false)]
    [InlineData(
        """[{"op":"replace","path":"/lines/1/qty","value":1},{"op":"add","path":"/tags/-","value":"a"}]""",
        true
    )]
    [InlineData("""[{"op":"remove","path":"/lines/1"}]""", false)]
    [InlineData("""[{"op":"test","path":"/id","value":7}]""", false)]
    [InlineData("""[{"op":"copy","from":"/customer/address/zip","path":"/customer/name"}]""", false)]
    public void A_patch_is_limited_to_the_allowed_paths(string json, bool isAllowed)
    {
        var patch = Value.Parse(json);
        var error = Record.Exception(() =>
        {
            if (patch.Kind == ValueKind.Array)
                Order.Sample().ApplyPatch(patch, only: Allowed);
            else
                Order.Sample().ApplyMergePatch(patch, only: Allowed);
        });
        if (isAllowed)
            Assert.Null(error);
        else
            Assert.Contains("not allowed", Assert.IsType<ReshapeDataException>(error).Reason, StringComparison.Ordinal);
    }

    [Fact]
    public void A_merge_takes_values_and_objects()
    {
        var order = Order.Sample();
        order.MergeFrom(new { Customer = new { Age = 3 } });
        order.MergeFrom(Value.Parse("""{"lines":[{"qty":0,"price":9}]}"""), new() { By = "qty" });
        Assert.Equal(
            ("Ada", 3, 9m, "second"),
            (order.Customer.Name, order.Customer.Age, order.Lines[1].Price, order.Lines[1].Note)
        );

        var empty = new Order();
        empty.MergeFrom(order);
        Assert.Equal(Json.Of(order), Json.Of(empty));
        Assert.NotSame(order.Customer, empty.Customer);

        var figure = new Holder<Figure>();
        figure.MergeFrom(new Holder<Figure> { Held = new Square { Side = 2 } });
        Assert.Equal(2, Assert.IsType<Square>(figure.Held).Side);
    }
}
