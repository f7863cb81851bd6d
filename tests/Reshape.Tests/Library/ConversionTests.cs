using System.Dynamic;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using static Reshape.Tests.Library.Data;

namespace Reshape.Tests.Library;

public partial class ConversionTests
{
    private const string Awkward =
        """{"big":12345678901234567890123,"one":1.0,"huge":3e500,"zero":-0,"text":"é<\"😀","list":[null,true,{}],"$type":[]}""";

    [Fact]
    public void Nodes_elements_and_the_serializer_keep_numbers_and_text()
    {
        var value = Value.Parse(Awkward);
        Assert.Equal(Awkward, Value.From(value.ToJsonNode()).ToJson());
        Assert.Equal(Awkward, Value.From(value.ToJsonElement()).ToJson());
        Assert.Equal(value, JsonSerializer.Deserialize<Value>(JsonSerializer.Serialize(value)));
        Assert.Equal(value, Value.From(value.To<Dictionary<string, object>>()));
        Assert.Equal(value, Value.From(value.To<ExpandoObject>()));
    }

    [Fact]
    public void A_lone_surrogate_survives_a_JsonNode() =>
        Assert.Equal("a\ud800", Value.From(Value.Object(("s", "a\ud800")).ToJsonNode())["s"].AsString());

    [Fact]
    public void A_JsonObject_built_by_hand_is_read_as_a_node() =>
        Is(
            "{'a':[1,2.5,'x',null],'when':'2024-03-01T09:00:00Z','b':7}",
            Value.From(
                new JsonObject
                {
                    ["a"] = new JsonArray(1, 2.5, "x", null),
                    ["when"] = new DateTime(2024, 3, 1, 9, 0, 0, DateTimeKind.Utc),
                    ["b"] = (byte)7,
                }
            )
        );

    [Fact]
    public void Bytes_that_are_not_text_are_refused_in_a_JsonNode_too() =>
        Assert.Equal(
            "[0]",
            Assert
                .Throws<ReshapeInputException>(() =>
                    Value.From(JsonNode.Parse([(byte)'[', (byte)'"', 0xFF, (byte)'"', (byte)']']))
                )
                .Path
        );

    [Fact]
    public void An_element_outlives_its_document()
    {
        Value value;
        using (var document = JsonDocument.Parse("""{"a":["x"]}"""))
            value = Value.From(document.RootElement.GetProperty("a"));
        Is("['x']", value);
    }

    [Fact]
    public void Nested_dictionaries_and_lists_go_both_ways()
    {
        dynamic expando = new ExpandoObject();
        expando.list = new List<object>
        {
            1,
            "a",
            null,
            new Dictionary<string, object> { ["k"] = 1.5 },
            new Line("s", 2),
        };
        Is("{'list':[1,'a',null,{'k':1.5},{'Sku':'s','Qty':2}]}", Value.From((ExpandoObject)expando));

        dynamic back = Order.To<ExpandoObject>();
        Assert.Equal(("Porto", 2L), ((string)back.customer.address.city, (long)back.items[0].qty));
    }

    [Fact]
    public void A_cycle_is_an_error_and_a_shared_part_is_not()
    {
        var shared = new List<object> { 1 };
        Is("[[1],[1]]", Value.From(new List<object> { shared, shared }));

        var loop = new Dictionary<string, object>();
        loop["a"] = new List<object> { loop };
        Assert.Equal("a[0]", Fails(() => Value.From(loop)).Path);

        var link = new Link();
        link.Next = link;
        Assert.Contains("holds itself", Fails(() => Value.From(link)).Reason, StringComparison.Ordinal);
    }

    [Fact]
    public void User_types_go_both_ways_with_and_without_reflection()
    {
        Assert.Equal([new("a", 2), new Line("b", 0)], Order["items"].To<List<Line>>());
        Is("{'sku':'a','qty':2}", Value.From(new Line("a", 2), Contracts.Default.Line));
        Assert.Equal(new Line("a", 2), Order["items"][0].To(Contracts.Default.Line));
        Is("{'sku':'a','qty':2}", Value.From(new Line("a", 2), JsonSerializerOptions.Web));
        Is("{'a':[1]}", Value.From(new { a = Of("[1]"), b = Value.Missing }));
    }

    [Fact]
    public void A_part_that_does_not_fit_its_type_is_named()
    {
        Assert.Equal(
            "cannot read the number 2.5 as Int32, at [1].qty",
            Fails(() => Of("[{'qty':1},{'qty':2.5}]").To<Line[]>()).Message
        );
        Assert.Equal("[0]", Fails(() => Of("[0.12345678901234567890123456789012]").To<decimal[]>()).Path);
        Assert.Equal("l[1]", Fails(() => Value.From(new { l = new[] { 1, double.NaN } })).Path);
    }

    [Fact]
    public void A_detached_part_lets_go_of_its_document()
    {
        var (part, source) = DetachedPart();
        GC.Collect();
        Assert.False(source.IsAlive);
        Is("{'name':'Ines','address':{'city':'Lyon'},'note':null}", part);
    }

    [System.Runtime.CompilerServices.MethodImpl(System.Runtime.CompilerServices.MethodImplOptions.NoInlining)]
    private static (Value Part, WeakReference Source) DetachedPart()
    {
        var customer = Order["customer"].Set("address.city", "Lyon");
        return (customer.Detach(), new(customer["name"].Buffer));
    }

    public sealed record Line(string Sku, int Qty);

    private sealed class Link
    {
        public Link Next { get; set; }
    }

    [JsonSourceGenerationOptions(JsonSerializerDefaults.Web)]
    [JsonSerializable(typeof(Line))]
    private sealed partial class Contracts : JsonSerializerContext;
}
