using System.Text.Json.Nodes;
using static Reshape.Tests.Library.Data;

namespace Reshape.Tests.Library;

public class JsonNodeTests
{
    [Fact]
    public void Reads_give_the_trees_own_nodes()
    {
        var node = Order.ToJsonNode();
        Assert.Same(node["customer"]["address"], node.GetAt("customer.address"));
        Assert.Same(node["items"][1]["sku"], node.GetAt("items[-1].sku"));
        Assert.Same(node, node.GetAt(""));
        Assert.Equal(
            [("items[0].qty", node["items"][0]["qty"]), ("items[1].qty", node["items"][1]["qty"])],
            node.LocateAt("..qty").Select(found => (found.Path.ToString(), found.Node))
        );
        Assert.Null(node.GetAt("a.b"));
        Assert.Null(((JsonNode)null).GetAt("a"));
        Assert.Equal((true, false), (node.HasAt("customer.note"), node.HasAt("customer.phone")));
    }

    [Fact]
    public void Typed_reads_are_as_on_Value()
    {
        var node = Order.ToJsonNode();
        Assert.Equal((2.5m, 9), (node.GetAt("items[0].price", 0m), node.GetAt("customer.note", 9)));
        Assert.Equal("cannot read an object as Int32, at customer", Fails(() => node.GetAt("customer", 0)).Message);

        var copy = node.GetAt("items[*]", Value.Null);
        node.SetAt("items.qty", 9);
        Is("[2,0]", copy.Get("qty"));
    }

    [Fact]
    public void Ordinary_values_bind_without_casts()
    {
        var node = new JsonObject();
        node.SetAt("a.b[0]", 1);
        node.SetAt("s", "text");
        node.SetAt("n", null);
        node.SetAt("m", 1.50m);
        node.SetAt("l", [true, 2]);
        node.SetAt("o", new JsonObject { ["k"] = 1 });
        NodeIs("{'a':{'b':[1]},'s':'text','n':null,'m':1.50,'l':[true,2],'o':{'k':1}}", node);
        Assert.Equal(
            (1, 1L, 1.0),
            (
                node["a"]["b"][0].GetValue<int>(),
                node["a"]["b"][0].GetValue<long>(),
                node["a"]["b"][0].GetValue<double>()
            )
        );
    }

    [Fact]
    public void An_edit_keeps_every_node_that_it_does_not_replace()
    {
        var node = Order.ToJsonNode();
        var (items, second, sku) = (node["items"], node["items"][1], node["items"][1]["sku"]);
        node.UpdateAt("items.qty", qty => qty.AsInt32() + 1);
        node.UpdateAt("items", same => same);
        Assert.True(node.RemoveAt("items[0]"));
        Assert.False(node.RemoveAt("items[1]"));

        Assert.Same(items, node["items"]);
        Assert.Same(second, node["items"][0]);
        Assert.Same(sku, second["sku"]);
        NodeIs("[{'sku':'b','price':5,'qty':1}]", items);
    }

    [Fact]
    public void A_node_that_has_a_parent_can_be_set_anywhere()
    {
        var node = NodeOf("{'a':{'n':1},'l':[0,0]}");
        node.SetAt("l[*]", node["a"]);
        node.SetAt("a.self", node["a"]);
        NodeIs("{'a':{'n':1,'self':{'n':1}},'l':[{'n':1},{'n':1}]}", node);
    }

    [Fact]
    public void A_failed_edit_puts_back_the_very_same_nodes()
    {
        const string Json = "{'l':[{'x':1,'a':{'b':1},'y':2},{},{'a':{'b':2}},{'a':5}]}";
        var node = NodeOf(Json);
        var before = node.LocateAt("..*").Select(found => found.Node).ToList();

        Assert.Equal("l[3].a", Fails(() => node.SetAt("l.a.b", 9)).Path);
        Assert.Throws<FormatException>(() => node.UpdateAt("l[*][*]", old => old == 5 ? throw new FormatException()
                : old.Count == 0 ? Value.Missing
                : old));
        Assert.Throws<FormatException>(() =>
            node.UpdateAt("l.a", a => a.Kind == ValueKind.Number ? throw new FormatException() : Value.Missing)
        );

        NodeIs(Json, node);
        Assert.Equal(before, node.LocateAt("..*").Select(found => found.Node), ReferenceEqualityComparer.Instance);
    }

    [Fact]
    public void What_a_function_is_given_does_not_change_afterwards()
    {
        var node = NodeOf("{'l':[{'n':1}],'z':0}");
        var (seen, paths) = (new List<Value>(), new List<Place>());
        node.UpdateAt(
            KeyPath.Of(
                "l",
                Step.Where(item =>
                {
                    seen.Add(item);
                    return true;
                })
            ),
            (item, place) =>
            {
                seen.Add(item);
                paths.Add(place);
                return item;
            }
        );
        node.SetAt("l[0].n", 2);
        node.RemoveAt("l");
        Is("[{'n':1},{'n':1}]", Value.Array(seen));
        Assert.Equal("l[0]", paths.Single().Path);
    }

    [Fact]
    public void The_root_takes_new_contents_but_not_another_kind()
    {
        var node = NodeOf("{'a':1}");
        node.UpdateAt("", all => all.Rename("a", "b"));
        Assert.Contains("in place", Fails(() => node.SetAt("", 5)).Reason, StringComparison.Ordinal);
        Assert.Contains("in place", Fails(() => node.RemoveAt("")).Reason, StringComparison.Ordinal);
        NodeIs("{'b':1}", node);
    }

    [Fact]
    public void A_repeated_key_has_its_last_value()
    {
        var node = NodeOf("{'o':{'a':1,'b':2,'a':3},'k':1,'k':2}");
        Assert.Equal(3, node.GetAt("o.a", 0));
        node.SetAt("o.b", 4);
        NodeIs("{'o':{'a':3,'b':4},'k':2}", node);
    }

    [Fact]
    public void An_object_that_ignores_case_is_read_and_written_so()
    {
        var node = JsonNode.Parse(
            """{"Server":{"Port":1}}""",
            new JsonNodeOptions { PropertyNameCaseInsensitive = true }
        );
        node.SetAt("server.port", 2);
        node.SetAt("server.Tls.On", true);
        Assert.True(node.GetAt("SERVER.tls.on", false));
        NodeIs("{'Server':{'Port':2,'Tls':{'On':true}}}", node);
    }

    [Fact]
    public void Parts_that_a_path_does_not_reach_are_not_converted()
    {
        var node = new JsonObject
        {
            ["bad"] = double.NaN,
            ["a"] = new JsonObject { ["n"] = 1 },
        };
        node.SetAt("a.n", 2);
        Assert.Equal(2, node.GetAt("a.n", 0));
        Assert.Equal("bad", Fails(() => Value.From(node)).Path);
    }
}
