using System.Text;
using System.Text.Json.Nodes;
using static Reshape.Tests.Library.Data;

namespace Reshape.Tests.Library;

/// <summary>One call of each kind, written as a user would write it.</summary>
public class TourTests
{
    [Fact]
    public void Values_paths_and_drafts()
    {
        Value order = Value.Parse(Order.ToJson());
        Value city = order.Get("customer.address.city");
        int qty = order.Get("items[0].qty", 1);
        Value next = order
            .Set("customer.tags[0]", "vip")
            .Update("items.price", p => p.AsDecimal() * 1.2m)
            .Remove("items[?.qty == 0]");
        bool same = order.Set("id", order.Get("id")).IsSameAs(order);
        Value built = Value.EmptyObject.Edit(d => d["x"]["y"]["z"] = 1);
        KeyPath open = KeyPath.Of("steps", Step.Where(s => !s["done"].IsTruthy), "title");
        Selector point = Selector.From("d => [+d.x, +d.y]");
        JsonNode node = new JsonObject();
        node.SetAt("a.b[0]", 1);

        Assert.Equal(("Porto", 2, true), (city.AsString(), qty, same));
        Is(
            "{'id':7,'customer':{'name':'Ines','address':{'city':'Porto'},'note':null,'tags':['vip']},'items':[{'sku':'a','price':3.000,'qty':2}]}",
            next
        );
        Is("{'x':{'y':{'z':1}}}", built);
        Is("['ship']", Of("{'steps':[{'title':'pack','done':true},{'title':'ship'}]}").Get(open));
        Is("[1,2.5]", point.Get(Of("{'x':'1','y':'2.5'}")));
        NodeIs("{'a':{'b':[1]}}", node);
    }

    [Fact]
    public async Task Pipelines()
    {
        const string Expected = "[{'key':'LYS','value':[20,40]},{'key':'OPO','value':[5]}]";
        var flights = Of(
            "[{'origin':'OPO','delay':5},{'origin':'LYS','delay':20},{'origin':'CDG','delay':-5},{'origin':'LYS','delay':40}]"
        );
        var (input, output) = (new MemoryStream(Encoding.UTF8.GetBytes(flights.ToJson())), new MemoryStream());

        Pipeline top = Pipeline.Start.Filter(".delay > 0").Group("origin", "delay").Sort("key").Take(10);
        Pipeline too = Pipeline.Parse("filter(.delay > 0) | group(.origin, .delay) | sort(.key) | take(10)");
        await top.RunAsync(input, output, new RunOptions(), TestContext.Current.CancellationToken);

        Is(Expected, top.Run(flights));
        Is(Expected, too.Run(flights));
        Is(Expected, Value.Parse(output.ToArray()));
        Is("3", flights.Transform(p => p.Filter(flight => flight["delay"] > 0).Count()));
        Is("4", flights.Transform("count()"));
    }
}
