using System.Text.Json.Nodes;

namespace Reshape.Tests.Changes;

public class MergeTests
{
    private static readonly MergeOptions[] Modes =
    [
        new(),
        new() { Arrays = ArrayMerge.Merge },
        new() { By = "id" },
        new() { Arrays = ArrayMerge.Concat },
    ];

    [Fact]
    public void Merging_again_changes_nothing_unless_arrays_are_joined() =>
        ValuePairs.Check(
            (a, b) =>
            {
                foreach (var options in Modes[..3])
                {
                    var merged = a.Merge(b, options);
                    Assert.True(merged.Merge(Value.Parse(b.ToJson(indented: true)), options).IsSameAs(merged));
                }

                var filled = a.MergeDefaults(b);
                Assert.True(filled.MergeDefaults(b).IsSameAs(filled));
                Assert.Equal(b.Merge(a), filled);
            }
        );

    [Fact]
    public void A_node_is_merged_as_a_value_is() =>
        ValuePairs.Check(
            (a, b) =>
            {
                (a, b) = (Value.Object(("v", a)), Value.Object(("v", b)));
                foreach (var options in Modes)
                    Assert.Equal(a.Merge(b, options).ToJson(), After(node => node.MergeFrom(b.ToJsonNode(), options)));
                Assert.Equal(a.MergeDefaults(b).ToJson(), After(node => node.MergeDefaultsFrom(b.ToJsonNode())));

                string After(Action<JsonNode> merge)
                {
                    var node = a.ToJsonNode();
                    merge(node);
                    return Value.From(node).ToJson();
                }
            },
            1000
        );

    [Fact]
    public void A_node_keeps_its_children_and_takes_copies_from_the_source()
    {
        JsonNode node = JsonNode.Parse("""{"db":{"port":1},"rows":[{"id":1}]}"""),
            source = JsonNode.Parse("""{"db":{"tls":{}},"rows":[{"id":1,"v":2}]}""");
        JsonNode db = node["db"],
            row = node["rows"][0];
        node.MergeFrom(source, new() { By = "id" });
        Assert.Equal("""{"port":1,"tls":{}}""", db.ToJsonString());
        Assert.Equal("""{"id":1,"v":2}""", row.ToJsonString());
        Assert.NotSame(source["db"]["tls"], db["tls"]);
    }

    [Fact]
    public void A_node_can_be_merged_with_itself()
    {
        var node = JsonNode.Parse("[1]");
        node.MergeFrom(node, new() { Arrays = ArrayMerge.Concat });
        Assert.Equal("[1,1]", node.ToJsonString());
    }

    [Fact]
    public void An_array_node_is_refilled_when_arrays_are_replaced()
    {
        var node = new JsonArray(1, 2, 3);
        node.MergeFrom(new JsonArray(4));
        Assert.Equal("[4]", node.ToJsonString());
    }

    [Fact]
    public void A_node_cannot_become_another_kind() =>
        Assert.Contains(
            "in place",
            Assert.Throws<ReshapeDataException>(() => new JsonObject().MergeFrom(new JsonArray())).Message
        );

    [Theory]
    [InlineData(
        """[{"id":1,"v":1},{"id":1,"v":2}]""",
        """[{"id":1.0,"w":1},{"id":1,"w":2},{"id":"1"}]""",
        """[{"id":1.0,"v":1,"w":1},{"id":1,"v":2,"w":2},{"id":"1"}]"""
    )]
    [InlineData("""["x",{"v":1}]""", """[{"v":2},"x","y"]""", """["x",{"v":1},{"v":2},"y"]""")]
    public void Items_are_matched_by_key_or_else_whole(string a, string b, string merged) =>
        Assert.Equal(merged, Value.Parse(a).Merge(Value.Parse(b), new() { By = "id" }).ToJson());

    [Fact]
    public void A_key_with_another_array_mode_is_refused() =>
        Assert.Throws<ReshapeSyntaxException>(() =>
            Value.EmptyArray.Merge([1], new() { Arrays = ArrayMerge.Concat, By = "id" })
        );

    [Fact]
    public void Any_number_of_sources_merge_in_turn()
    {
        Assert.Equal(
            """{"a":3,"b":2}""",
            Value
                .MergeAll([Value.Object(("a", 1)), Value.Missing, Value.Object(("b", 2)), Value.Object(("a", 3))])
                .ToJson()
        );
        Assert.True(Value.MergeAll([]).IsMissing);
    }
}
