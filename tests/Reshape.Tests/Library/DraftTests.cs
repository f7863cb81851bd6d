using System.Text.Json.Nodes;
using static Reshape.Tests.Library.Data;

namespace Reshape.Tests.Library;

public class DraftTests
{
    [Fact]
    public void Writing_creates_the_parents() =>
        Is(
            "{'x':{'y':[null,{'z':1}],'n':null},'tags':['a',2]}",
            Value.EmptyObject.Edit(d =>
            {
                d["x"]["y"][1]["z"] = 1;
                d["x"]["n"] = null;
                d["tags"] = ["a"];
                d["tags"].Add(2);
            })
        );

    [Fact]
    public void Reading_creates_nothing_and_an_undone_change_gives_the_original()
    {
        var order = Order;
        Assert.True(order.Edit(d => Is("missing", d["a"]["b"][3].Value)).IsSameAs(order));
        Assert.True(
            order
                .Edit(d =>
                {
                    d["customer"]["name"] = "x";
                    d["customer"]["name"] = "Ines";
                    d["items"].Add(1);
                    d["items"].RemoveAt(-1);
                    d.Remove("id");
                    d["id"] = 7;
                })
                .IsSameAs(order)
        );
    }

    [Fact]
    public void Many_writes_cost_one_copy()
    {
        var wide = Value.Object(Enumerable.Range(0, 20_000).Select(i => KeyValuePair.Create($"k{i}", (Value)i)));
        long Cost(int writes)
        {
            var before = GC.GetAllocatedBytesForCurrentThread();
            wide.Edit(d => Enumerable.Range(0, writes).ToList().ForEach(i => d[$"k{i}"] = -1));
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        Cost(100);
        Assert.InRange(Cost(100), 0, 2 * Cost(1));
    }

    [Fact]
    public void A_draft_follows_its_item_and_a_loop_may_remove() =>
        Is(
            "[{'n':1,'seen':true},{'n':3,'seen':true}]",
            Of("[{'n':0},{'n':1},{'n':2},{'n':3}]")
                .Edit(d =>
                {
                    foreach (var item in d)
                    {
                        if (item["n"].Value.AsInt32() % 2 == 0)
                            item.Value = Value.Missing;
                        else
                            item["seen"] = true;
                    }
                })
        );

    [Fact]
    public void A_write_that_would_be_lost_is_an_error()
    {
        Draft kept = null;
        Order.Edit(d =>
        {
            kept = d["customer"];
            d["customer"] = 1;
            Assert.Throws<InvalidOperationException>(() => kept["name"] = "x");
        });
        Assert.Contains(
            "after its Edit callback",
            Assert.Throws<InvalidOperationException>(() => kept.Value).Message,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void A_draft_converts_as_what_it_holds() =>
        Is("{'a':1,'b':{'was':1}}", Of("{'a':1}").Edit(d => d["b"] = Value.From(new { was = d["a"] })));

    [Fact]
    public void A_draft_goes_no_deeper_than_the_limit() =>
        Assert.Contains(
            "1,000 levels",
            Fails(() =>
                Order.Edit(d => _ = Enumerable.Range(0, 100_000).Aggregate(d, (parent, _) => parent["a"]))
            ).Reason,
            StringComparison.Ordinal
        );

    [Fact]
    public void A_scalar_in_the_way_is_an_error_with_its_place() =>
        Assert.Equal("items[1].sku", Fails(() => Order.Edit(d => d["items"][-1]["sku"]["x"] = 1)).Path);

    [Fact]
    public void The_dynamic_forms_do_the_same_on_a_draft_and_on_a_JsonNode()
    {
        const string Start = "{'n':1,'none':null,'l':[{'q':1},{'q':2}],'old':0}";
        const string Expected =
            "{'n':3,'none':{'k':'v'},'l':[{'q':10},{'q':20},{'Q':[1]}],'x':{'y':{'z':1}},'a b':[null,true],'Add':{'y':{'z':1}}}";
        static void Change(dynamic d)
        {
            Assert.True(d.none == null && d.absent.deeper == null && d.l != null);
            d.x.y.z = 1;
            d.n += 2;
            d.none.k = "v";
            d["a b"][1] = true;
            foreach (var item in d.l)
                item.q *= 10;
            d.l.Add(new { Q = new[] { 1 } });
            d.Add = d.x;
            Assert.True(d.Remove("old") && !d.Remove("old"));
            Is("{'z':1}", (Value)d.x.y);
            Assert.Null((string)d.absent);
            Assert.Equal("{\"k\":\"v\"}", (string)d.none.ToString());
            Assert.Equal((20, 3), ((int)d.l[1].q, (int)d.l.Count));
            Is("{'held':[{'k':'v'}]}", Value.From(new { held = new List<object> { d.none } }));
        }

        Is(Expected, Of(Start).EditDynamic(Change));
        var node = NodeOf(Start);
        Change(node.AsDynamic());
        NodeIs(Expected, node);
    }

    [Fact]
    public void A_dynamic_write_does_not_cross_an_array()
    {
        Assert.Equal("items", Fails(() => Order.EditDynamic(d => d.items.qty = 1)).Path);
        Assert.Equal(
            "l",
            Fails(() =>
                new JsonObject { ["l"] = new JsonArray() }
                    .AsDynamic()
                    .l.qty = 1
            ).Path
        );
    }
}
